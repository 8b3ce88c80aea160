import type { EntryFacts, EntryType } from '../../../shared/entry';
import type { Chunks } from '../io/chunks';

/** Files up to this size are read in one piece, and larger ones in pieces of this size. */
export const BLOCK_SIZE = 1 << 20;

/** Bytes where a name on disk is not valid UTF-8. */
export type DiskPath = string | Buffer;

export interface Owner {
  readonly uid: number;
  readonly gid: number;
  readonly uname?: string;
  readonly gname?: string;
}

interface ItemFacts {
  /** Where it goes in the archive: relative, `/`-separated, and unique in its source. */
  readonly path: string;
  readonly modified: number | undefined;
  readonly mode: number | undefined;
  readonly owner?: Owner;
}

interface OnDisk {
  readonly kind: 'disk';
  readonly file: DiskPath;
}

interface Streamed {
  readonly kind: 'stream';
  readonly chunks: Chunks;
}

export interface FileItem<Content = OnDisk | Streamed> extends ItemFacts {
  readonly type: 'file';
  readonly size: number;
  /** A file on disk, which any thread may read, or bytes that can be read once. */
  readonly content: Content;
  /** The same for all hard links to one file. */
  readonly identity?: string | undefined;
}

export interface FolderItem extends ItemFacts {
  readonly type: 'directory';
}

export interface LinkItem extends ItemFacts {
  readonly type: 'symlink';
  readonly target: string;
}

/** Something to be put into an archive. */
export type InputItem = FileItem | FolderItem | LinkItem;

export type DiskItem = FileItem<OnDisk> | FolderItem | LinkItem;

/** What was read of a file. There is no CRC if only an outside program saw the bytes. */
export interface Checksum {
  readonly size: number;
  readonly crc32: number | undefined;
}

/** Items as files on disk: each root is stored, with all that is below it, relative to `folder`. */
export interface Layout {
  readonly folder: string;
  /** An absolute root is stored under its own name. */
  readonly roots: readonly string[];
  /** What is left out, by the paths that it would have in the archive. */
  readonly excluded: readonly string[];
  /** To be called once the files have been read. */
  readonly afterReading?: () => void;
}

/** What goes into an archive: files on disk, or the entries of another archive. */
export interface ItemSource {
  /** Undefined if the source tells the job later. */
  readonly totalBytes: number | undefined;
  /** Hands over the items one at a time, in order. */
  feed(add: (item: InputItem) => Promise<void>): Promise<void>;
  /** For a writer that takes only files. They are copied into `spare`, a private folder, if need be. */
  layOut(spare: string): Promise<Layout>;
}

const USUAL_MODES: Readonly<Record<EntryType, number>> = {
  file: 0o644,
  directory: 0o755,
  symlink: 0o777,
  special: 0o644,
};

export function permissionsOf({ type, mode }: Pick<EntryFacts, 'type' | 'mode'>): number {
  return (mode ?? USUAL_MODES[type]) & 0o7777;
}
