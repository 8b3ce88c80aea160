import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { commonText } from '../../../shared/text/common';
import { Button } from '../../ui/Button';

export function DismissButton({ onClick }: { readonly onClick: () => void }): ReactNode {
  return (
    <Button kind="flat" className="job-dismiss" icon={X} aria-label={commonText.dismiss} onClick={onClick} />
  );
}
