import type { TextPosition } from '../../../../shared/inspection';
import { FIRST_PREVIEW_LENGTH, type Picture, type Preview } from '../../../../shared/preview';
import type { Entry } from '../../archive';
import { collect } from '../../io/chunks';
import { peek, type Peeked } from '../peek';
import { readExcerpt } from '../text/excerpt';
import { TextReader, type TextOptions } from '../text/text-reader';
import { mediaTypeOf } from './media-types';
import { Seekable } from './seekable';

export interface PreviewOptions extends TextOptions {
  /** Passes over the previewers that would take the contents first. */
  readonly as?: 'text' | 'hex' | undefined;
  /** How much text or hex to read. */
  readonly length?: number | undefined;
  readonly textPosition?: TextPosition | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Shows a preview. The contents behind a media preview can be read until the promise settles. */
export type Viewer<T> = (preview: Preview, media?: Seekable) => Promise<T> | T;

export type Previewable = Pick<Entry, 'type' | 'size' | 'open' | 'readLink'>;

interface Job<T> extends PreviewOptions {
  readonly entry: Previewable;
  readonly contents: Peeked;
  readonly length: number;
  readonly view: Viewer<T>;
}

/** Returns `undefined`, having read nothing, for contents that it does not take. */
type Previewer = <T>(job: Job<T>) => Promise<T> | undefined;

const MAX_PICTURE_BYTES = 64 * 1024 * 1024;

const media: Previewer = ({ entry, contents, view }) => {
  const type = mediaTypeOf(contents.head);
  if (!type) return undefined;
  const seekable = new Seekable(contents.chunks, entry.size);
  return seekable
    .size()
    .then((size) => view({ ...type, size }, seekable))
    .finally(() => seekable.close());
};

const text: Previewer = (job) => {
  const reader = TextReader.for(job.contents, job);
  return reader && readExcerpt(reader, job.length, job.textPosition).then((excerpt) => job.view(excerpt));
};

async function hex<T>({ contents, length, view }: Job<T>): Promise<T> {
  const bytes = await collect(contents.chunks, length + 1);
  return view({
    kind: 'hex',
    bytes: new Uint8Array(bytes.subarray(0, length)),
    truncated: bytes.length > length,
  });
}

const PREVIEWERS: Readonly<Record<'any' | 'text' | 'hex', readonly Previewer[]>> = {
  any: [media, text],
  text: [text],
  hex: [],
};

/** Hands `view` what the first willing previewer makes of the entry; the rest falls through to hex. */
export async function previewEntry<T>(
  entry: Previewable,
  options: PreviewOptions,
  view: Viewer<T>,
): Promise<T> {
  if (entry.type === 'symlink') return view({ kind: 'link', target: await entry.readLink(options.signal) });
  if (entry.type !== 'file') return view({ kind: 'empty' });
  return peek(entry.open(options.signal), async (contents) => {
    if (contents.head.length === 0) return view({ kind: 'empty' });
    const job = { ...options, length: options.length ?? FIRST_PREVIEW_LENGTH, entry, contents, view };
    for (const previewer of PREVIEWERS[options.as ?? 'any']) {
      const shown = previewer(job);
      if (shown) return shown;
    }
    return hex(job);
  });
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
