import './overlays.css';
import { Check, type LucideIcon } from 'lucide-react';
import { Fragment, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { isMirrored, startOf } from './direction';

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon | undefined;
  /** Such as a shortcut. */
  readonly hint?: string | undefined;
  readonly checked?: boolean | undefined;
  readonly run: () => void;
}

export interface MenuPosition {
  readonly x: number;
  readonly y: number;
}

interface MenuProps {
  readonly label: string;
  readonly groups: readonly (readonly MenuItem[])[];
  readonly at: MenuPosition;
  readonly onClose: () => void;
}

const MARGIN = 6;

export function below(element: Element): MenuPosition {
  const box = element.getBoundingClientRect();
  return { x: startOf(box), y: box.bottom + 2 };
}

function itemFor(key: string, items: readonly HTMLElement[], current: number): HTMLElement | undefined {
  if (key === 'ArrowDown') return items[(current + 1) % items.length];
  if (key === 'ArrowUp') return items.at(Math.max(current, 0) - 1);
  if (key === 'Home') return items[0];
  if (key === 'End') return items.at(-1);
  const following = [...items.slice(current + 1), ...items];
  return following.find((item) => item.textContent.charAt(0).toLowerCase() === key.toLowerCase());
}

/** A pop-up menu; `showMenu` opens one. */
export function Menu({ label, groups, at, onClose }: MenuProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const opener = useRef<Element>(null);
  useLayoutEffect(() => {
    const menu = ref.current;
    if (!menu) return;
    opener.current ??= document.activeElement;
    const left = isMirrored ? at.x - menu.offsetWidth : at.x;
    menu.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - menu.offsetWidth - MARGIN))}px`;
    menu.style.top = `${Math.max(MARGIN, Math.min(at.y, innerHeight - menu.offsetHeight - MARGIN))}px`;
    (menu.querySelector<HTMLElement>('[aria-checked="true"]') ?? menu).focus();
  }, [at]);

  const close = (): void => {
    if (opener.current instanceof HTMLElement) opener.current.focus();
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.key === 'Enter' || event.key === ' ') return;
    event.preventDefault();
    if (event.key === 'Escape' || event.key === 'Tab') return close();
    const items = [...event.currentTarget.querySelectorAll('button')];
    itemFor(
      event.key,
      items,
      items.findIndex((item) => item === event.target),
    )?.focus();
  };

  return (
    <div
      ref={ref}
      className="menu"
      role="menu"
      aria-label={label}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || onClose()}
    >
      {groups.map((group, groupIndex) => (
        <Fragment key={groupIndex}>
          {groupIndex > 0 && <hr />}
          {group.map(({ label, icon, hint, checked, run }, at) => {
            const Icon = checked ? Check : icon;
            return (
              <button
                key={at}
                type="button"
                role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
                aria-checked={checked}
                tabIndex={-1}
                onPointerMove={(event) => event.currentTarget.focus({ preventScroll: true })}
                onClick={() => {
                  close();
                  run();
                }}
              >
                <span className="menu-icon">{Icon && <Icon size={15} aria-hidden />}</span>
                <span className="clipped">{label}</span>
                {hint && <kbd>{hint}</kbd>}
              </button>
            );
          })}
        </Fragment>
      ))}
    </div>
  );
}
