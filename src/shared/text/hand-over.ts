import { commonText } from './common';

const { items, quoted } = commonText;

/** One item by its name, several by their number. */
const subject = (name: string, count: number): string => (count === 1 ? quoted(name) : items(count));

export const handOverText = {
  copy: 'Copy',
  preparing: (name: string, count: number) => `Preparing ${subject(name, count)}`,
  failed: {
    drag: (name: string, count: number) => `${subject(name, count)} could not be dragged`,
    copy: (name: string, count: number) => `${subject(name, count)} could not be copied`,
    open: (name: string) => `${quoted(name)} could not be opened`,
  },
  prepared: (name: string, count: number) => `Prepared ${subject(name, count)}`,
  copied: (name: string, count: number) => `Copied ${subject(name, count)}, ready to paste in a file manager`,
  releasedEarly: 'Not ready to drop yet. Drag again when it is, or extract straight to a folder.',
  readyToDrag: 'Ready. Drag it again to drop it.',
  programTitle: (name: string) => `${quoted(name)} is a program or script`,
  programMessage:
    'Opening it may run it, and it could then read or change your files. Go on only if you trust where the archive came from.',
  openAnyway: 'Open Anyway',
  rescueFolder: 'Valise edits',
};
