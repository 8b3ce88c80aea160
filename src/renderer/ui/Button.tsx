import './controls.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  readonly kind?: 'plain' | 'primary' | 'danger' | 'flat';
  /** A button with only an icon needs an `aria-label`. */
  readonly icon?: LucideIcon | undefined;
}

export function Button({
  kind = 'plain',
  icon: Icon,
  children,
  className = '',
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button type="button" title={rest['aria-label']} className={`button ${kind} ${className}`} {...rest}>
      {Icon && <Icon size={16} aria-hidden />}
      {children && <span>{children}</span>}
    </button>
  );
}
