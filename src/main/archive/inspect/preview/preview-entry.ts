import type { TextPosition } from '../../../../shared/inspection';
import { FIRST_PREVIEW_LENGTH, type Picture, type Preview } from '../../../../shared/preview';
import type { Entry } from '../../archive';
import { collect, type Chunks } from '../../io/chunks';
import { mayBeDocument, wrapperOf, type Named } from '../documents/sniff';
import { peek, type Peeked } from '../peek';
import { readExcerpt } from '../text/excerpt';
import { TextReader, type TextOptions } from '../text/text-reader';
import { previewOfDocument } from './document-excerpt';
import { mediaTypeOf, type MediaType } from './media-types';
import { Seekable } from './seekable';
import { loneCompressionOf, unpack } from './unpack';

export interface PreviewOptions extends TextOptions {
  /** The entry's path. Without it, documents and compressed files are not looked into. */
  readonly path?: string | undefined;
  /** Passes over the previewers that would take the contents first. */
  readonly as?: 'text' | 'hex' | undefined;
  /** How much text or hex to read. */
  readonly length?: number | undefined;
  readonly textPosition?: TextPosition | undefined;
  /** The ID of a document's paragraph to show the surroundings of. */
  readonly paragraph?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Shows a preview. The contents behind a media preview can be read until the promise settles. */
export type Viewer<T> = (preview: Preview, media?: Seekable) => Promise<T> | T;

export type Previewable = Pick<Entry, 'type' | 'size' | 'open' | 'readLink'>;

interface Job<T> extends PreviewOptions {
  readonly size: number | undefined;
  /** The contents came out of a compressed file. Only one layer is taken off. */
  readonly isUnpacked?: boolean;
  readonly contents: Peeked;
  readonly length: number;
  readonly view: Viewer<T>;
}

/** Returns `undefined`, having read nothing, for contents that it does not take. */
type Previewer = <T>(job: Job<T>) => Promise<T> | undefined;

const PDF: MediaType = { kind: 'pdf', mimeType: 'application/pdf' };
const MAX_PICTURE_BYTES = 64 * 1024 * 1024;

const media: Previewer = ({ path = '', size, contents, view }) => {
  // A PDF may have other bytes before its header.
  const type =
    mediaTypeOf(contents.head) ?? (wrapperOf({ path, size }, contents.head) === 'pdf' ? PDF : undefined);
  if (!type) return undefined;
  const seekable = new Seekable(contents.chunks, size);
  return seekable
    .size()
    .then((size) => view({ ...type, size }, seekable))
    .finally(() => seekable.close());
};

async function showDocument<T>(job: Job<T>, file: Named): Promise<T> {
  const { contents, length, paragraph, signal, view } = job;
  const { readDocument } = await import('../documents/read-document');
  // Only the whole file tells whether it is a document. If it is none, this much of it is shown as hex.
  const beginning: Buffer[] = [];
  async function* keepingBeginning(): Chunks {
    let passed = 0;
    for await (const chunk of contents.chunks) {
      if (passed <= length) beginning.push(chunk);
      passed += chunk.length;
      yield chunk;
    }
  }
  const read = await readDocument(file, { ...contents, chunks: keepingBeginning() }, signal);
  return view(read ? previewOfDocument(read, length, paragraph) : hexOf(Buffer.concat(beginning), length));
}

const document: Previewer = (job) => {
  const { path, size, contents } = job;
  return path !== undefined && mayBeDocument({ path, size }, contents.head)
    ? showDocument(job, { path, size })
    : undefined;
};

const compressed: Previewer = (job) => {
  const { path, contents, view, signal, isUnpacked } = job;
  const compression = path !== undefined && !isUnpacked && loneCompressionOf(path, contents.head);
  if (!compression) return undefined;
  return previewContents(unpack(compression, contents.chunks, signal), {
    ...job,
    path: path.replace(/\.[^./]+$/, ''),
    size: undefined,
    view: (preview, media) => view({ ...preview, unpackedFrom: compression.label }, media),
    isUnpacked: true,
  });
};

const text: Previewer = (job) => {
  const reader = TextReader.for(job.contents, job);
  return reader && readExcerpt(reader, job.length, job.textPosition).then((excerpt) => job.view(excerpt));
};

function hexOf(bytes: Buffer, length: number): Preview {
  return { kind: 'hex', bytes: new Uint8Array(bytes.subarray(0, length)), truncated: bytes.length > length };
}

const PREVIEWERS: Readonly<Record<'any' | 'text' | 'hex', readonly Previewer[]>> = {
  any: [media, document, compressed, text],
  text: [compressed, text],
  hex: [],
};

function previewContents<T>(chunks: Chunks, request: Omit<Job<T>, 'contents'>): Promise<T> {
  return peek(chunks, async (contents) => {
    if (contents.head.length === 0) return request.view({ kind: 'empty' });
    const job = { ...request, contents };
    for (const previewer of PREVIEWERS[job.as ?? 'any']) {
      const shown = previewer(job);
      if (shown) return shown;
    }
    return job.view(hexOf(await collect(contents.chunks, job.length + 1), job.length));
  });
}

/** Hands `view` what the first willing previewer makes of the entry; the rest falls through to hex. */
export async function previewEntry<T>(
  entry: Previewable,
  options: PreviewOptions,
  view: Viewer<T>,
): Promise<T> {
  if (entry.type === 'symlink') return view({ kind: 'link', target: await entry.readLink(options.signal) });
  if (entry.type !== 'file') return view({ kind: 'empty' });
  const length = options.length ?? FIRST_PREVIEW_LENGTH;
  return previewContents(entry.open(options.signal), { ...options, length, size: entry.size, view });
}

/** The whole of a picture, to make a thumbnail from; `undefined` for anything else, or a huge one. */
export async function readPicture(entry: Entry, signal: AbortSignal): Promise<Picture | undefined> {
  if (entry.type !== 'file' || (entry.size ?? 0) > MAX_PICTURE_BYTES) return undefined;
  return peek(entry.open(signal), async ({ head, chunks }) => {
    const type = mediaTypeOf(head);
    if (type?.kind !== 'image') return undefined;
    return { mimeType: type.mimeType, bytes: new Uint8Array(await collect(chunks, MAX_PICTURE_BYTES)) };
  });
}
