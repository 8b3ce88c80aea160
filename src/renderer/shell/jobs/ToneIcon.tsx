import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from '../../../shared/ipc/jobs';

const ICONS = { success: CircleCheck, warning: TriangleAlert, danger: CircleAlert, info: Info };

export function ToneIcon({ tone }: { readonly tone: Tone | 'info' }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon size={16} aria-hidden />;
}
