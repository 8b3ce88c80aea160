import { failure, ProblemError } from '../../errors';
import { collect } from '../../io/chunks';
import type { Peeked } from '../peek';
import { decodeMarkup } from './decode-markup';
import { LIMITS, refuseOver } from './limits';
import { Package } from './package';
import { claimsToBeDocument, wrapperOf, type Named } from './sniff';

export type OfficeFormat = 'docx' | 'xlsx' | 'pptx' | 'odt' | 'ods' | 'odp' | 'odg' | 'epub';

const MAX_INDEX_BYTES = 16_000_000;
const DIRECTORY_RECORD_LENGTH = 128;
const ENCRYPTED_STREAM = Buffer.from('EncryptedPackage\0', 'utf16le');

/** The media types of each format's main part, with those of its templates and macro variants. */
const MEDIA_TYPES: readonly (readonly [OfficeFormat, RegExp])[] = [
  ['docx', /(?:wordprocessingml|ms-word)\.[\w.]+\.main\+xml/],
  ['xlsx', /(?:spreadsheetml|ms-excel)\.[\w.]+\.main\+xml/],
  ['pptx', /(?:presentationml|ms-powerpoint)\.[\w.]+\.main\+xml/],
  ['odt', /^application\/vnd\.oasis\.opendocument\.text/],
  ['ods', /^application\/vnd\.oasis\.opendocument\.spreadsheet/],
  ['odp', /^application\/vnd\.oasis\.opendocument\.presentation/],
  ['odg', /^application\/vnd\.oasis\.opendocument\.graphics/],
  ['epub', /application\/(?:epub\+zip|oebps-package\+xml)/],
];

function formatOfPackage(parts: Package): OfficeFormat | undefined {
  const index = ['mimetype', '[Content_Types].xml', 'META-INF/container.xml'].find((name) => parts.has(name));
  const types = index ? [...decodeMarkup(parts.read(index, MAX_INDEX_BYTES))].join('') : '';
  return MEDIA_TYPES.find(([, pattern]) => pattern.test(types))?.[0];
}

/** Runs a reader. Whatever a parser throws at bad input means that the document is broken. */
export async function blamingDocument<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof ProblemError ? error : failure('document-broken');
  }
}

async function formatOf(file: Named, bytes: Buffer): Promise<OfficeFormat | 'pdf' | undefined> {
  const wrapper = wrapperOf(file, bytes);
  if (wrapper === 'pdf') return 'pdf';
  if (wrapper === 'compound') {
    for (let at = 0; (at = bytes.indexOf(ENCRYPTED_STREAM, at + 1)) > 0;)
      if (at % DIRECTORY_RECORD_LENGTH === 0) throw failure('document-locked');
    return undefined;
  }
  try {
    return await blamingDocument(async () => formatOfPackage(await Package.open(bytes)));
  } catch (error) {
    if (claimsToBeDocument(file, bytes)) throw error;
    return undefined;
  }
}

export interface LoadedFile {
  /** `undefined` if it is no document after all. */
  readonly format: OfficeFormat | 'pdf' | undefined;
  readonly bytes: Buffer;
}

/** Reads all of a file that may be a document, and tells by its content which kind it is. */
export async function loadDocument(file: Named, { chunks }: Peeked): Promise<LoadedFile> {
  refuseOver(LIMITS.fileBytes, file.size ?? 0);
  const bytes = await collect(chunks, LIMITS.fileBytes + 1);
  refuseOver(LIMITS.fileBytes, bytes.length);
  return { format: await formatOf(file, bytes), bytes };
}
