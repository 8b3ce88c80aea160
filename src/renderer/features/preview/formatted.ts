import { extensionOf } from '../../../shared/entry-path';
import { FIRST_PREVIEW_LENGTH, type Preview } from '../../../shared/preview';

/** A table draws only the rows in view, so it can begin with many more. */
const FIRST_TABLE_LENGTH = 16 * FIRST_PREVIEW_LENGTH;
/** Most books are whole at this length. */
const FIRST_DOCUMENT_LENGTH = 4 * FIRST_PREVIEW_LENGTH;

const TABLE = /\.(csv|tsv|psv)$/i;
const MARKDOWN = /\.(md|markdown|mdown|mkd)$/i;
const DOCUMENT = /\.(do[ct][xm]|f?o[dt][tp]|pp[ts][xm]|epub)$/i;

const withoutExtension = (name: string): string =>
  extensionOf(name) ? name.slice(0, name.lastIndexOf('.')) : name;

/** "notes.md.gz" holds "notes.md". */
export const nameOfContents = (name: string, { unpackedFrom }: Preview): string =>
  unpackedFrom ? withoutExtension(name) : name;

/** How a text can be shown other than as its source. Only its name tells, as any text could pass for either. */
export function formatOf(name: string, preview: Preview): 'table' | 'markdown' | undefined {
  // From the middle of a file, there is no telling what is within quotes or a block of code.
  if (preview.kind !== 'text' || preview.startsLate) return undefined;
  const inner = nameOfContents(name, preview);
  return TABLE.test(inner) ? 'table' : MARKDOWN.test(inner) ? 'markdown' : undefined;
}

export function firstLengthFor(name: string): number {
  if (TABLE.test(name) || TABLE.test(withoutExtension(name))) return FIRST_TABLE_LENGTH;
  return DOCUMENT.test(name) ? FIRST_DOCUMENT_LENGTH : FIRST_PREVIEW_LENGTH;
}
