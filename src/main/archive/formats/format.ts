import type { Archive } from '../archive';
import type { Chunks } from '../io/chunks';
import type { Source } from '../io/source';
import type { Opening } from '../reading/base-archive';

/** A kind of file as the desktop knows it. */
export interface FileType {
  readonly id: string;
  readonly label: string;
  /** Without the dot; the usual one first. */
  readonly extensions: readonly string[];
  /** As the freedesktop.org database names them; the usual one first. */
  readonly mimeTypes: readonly string[];
  /** Valise offers itself as its default app. False for documents and packages that it merely reads. */
  readonly claimed: boolean;
}

export interface Format extends FileType {
  /** Whether a file's first bytes are of this format. */
  recognises(head: Buffer): boolean;
  /** Resolves to `undefined` if, on a closer look, the file is not. */
  open(opening: Opening, format: FileType): Promise<Archive | undefined>;
}

export interface Compression extends FileType {
  /** The type of a tar compressed with it. */
  readonly tar: Pick<FileType, 'extensions' | 'mimeTypes'>;
  recognises(head: Buffer): boolean;
  /** Yields all that decodes well before it throws. */
  decode(source: Source, start: number, signal: AbortSignal, onJunk?: () => void): Chunks;
}
