import type { Archive } from '../archive';
import type { Source } from '../io/source';
import type { OpenContext } from '../reading/base-archive';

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
  open(context: OpenContext, format: FileType): Promise<Archive | undefined>;
}

/** Yields all that decodes well before it throws, and returns the position after its last member. */
export type Decoding = AsyncGenerator<Buffer, number>;

/** A way of compressing one stream of bytes. */
export interface Compression extends FileType {
  /** The type of a tar compressed with it, if there is such a type. */
  readonly tar?: Pick<FileType, 'extensions' | 'mimeTypes'>;
  /** What its streams begin with, if that is distinct enough to search a file for. */
  readonly magic?: string;
  recognises(head: Buffer): boolean;
  decode(source: Source, start: number, signal: AbortSignal): Decoding;
}
