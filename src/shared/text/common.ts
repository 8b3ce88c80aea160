import { printable } from '../printable';
import { counted } from './format';

const quoted = (name: string): string => `“${printable(name)}”`;

const items = (count: number): string => counted(count, 'item', 'items');

const files = (count: number): string => counted(count, 'file', 'files');

export const commonText = {
  appName: 'Valise',
  quoted,
  items,
  files,
  cancel: 'Cancel',
  close: 'Close',
  dismiss: 'Dismiss',
  tryAgain: 'Try Again',
  archives: (count: number): string => counted(count, 'archive', 'archives'),
};
