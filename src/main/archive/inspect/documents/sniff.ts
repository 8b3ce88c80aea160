import type { Entry } from '../../archive';
import { startsWith } from '../../io/chunks';
import { LIMITS } from './limits';

export type Named = Pick<Entry, 'path' | 'size'>;

/** The kind of file that a document comes in. A compound file is how Office wraps an encrypted one. */
export type Wrapper = 'pdf' | 'zip' | 'compound';

const PDF_HEADER_BYTES = 1024;
const FIRST_NAME_OFFSET = 30;
const PACKAGE_NAME = /\.(?:(?:do[ct]|xl[st]|p[op]t|pps)[xm]|o[dt][tspg]|odm|epub)$/i;
const FIRST_PART = /^mimetypeapplication\/(?:vnd\.oasis\.opendocument\.|epub)/;
const TELLING_PARTS = [
  '[Content_Types].xml',
  '_rels/',
  'docProps/',
  'word/',
  'xl/',
  'ppt/',
  'mimetype',
  'META-INF/container.xml',
  'META-INF/manifest.xml',
];

export function wrapperOf({ path }: Named, head: Buffer): Wrapper | undefined {
  if (startsWith(head, 'PK\x03\x04')) return 'zip';
  if (startsWith(head, '\xd0\xcf\x11\xe0')) return 'compound';
  // Readers allow anything before the header, but so does a text that only speaks of PDF.
  const header = /\.pdf$/i.test(path) ? /%PDF-\d/ : /^(?:\xef\xbb\xbf)?\s*%PDF-\d/;
  return header.test(head.toString('latin1', 0, PDF_HEADER_BYTES)) ? 'pdf' : undefined;
}

/** Whether a file that cannot be looked into should be taken for a document rather than for an archive. */
export function claimsToBeDocument(file: Named, head: Buffer): boolean {
  const wrapper = wrapperOf(file, head);
  if (wrapper !== 'zip') return wrapper === 'pdf';
  return (
    PACKAGE_NAME.test(file.path) ||
    FIRST_PART.test(head.toString('latin1', FIRST_NAME_OFFSET, FIRST_NAME_OFFSET + 64)) ||
    ['word/', 'xl/', 'ppt/'].some((folder) => startsWith(head, folder, FIRST_NAME_OFFSET))
  );
}

/** A cheap look at the first bytes. Only the whole file tells for certain. */
export function mayBeDocument(file: Named, head: Buffer): boolean {
  const wrapper = wrapperOf(file, head);
  if (!wrapper) return false;
  if (claimsToBeDocument(file, head)) return true;
  if ((file.size ?? 0) > LIMITS.fileBytes) return false;
  return wrapper === 'compound' || TELLING_PARTS.some((name) => head.includes(name));
}
