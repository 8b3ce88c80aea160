import type { WriteJob } from '../../../create/job';
import type { OutputFile } from '../../../create/output-file';
import type { Chunks } from '../../../io/chunks';

export interface ByteSink {
  /** Takes bytes one call at a time. The caller may reuse them once the promise, if any, settles. */
  write(bytes: Buffer): Promise<void> | undefined;
  /** Memory in which the next `length` bytes need no copying when they are written. */
  nextPlace?(length: number): Buffer | undefined;
}

/** Decodes what a compressor wrote, and throws unless all of it is sound. */
export type Decompress = (written: Chunks) => Chunks;

export interface Compressor {
  /** Compresses into `file` all that `fill` writes. */
  compress(file: OutputFile, job: WriteJob, fill: (sink: ByteSink) => Promise<void>): Promise<void>;
  /** Undefined if, on this system, only a finished file can be decoded. */
  decompressor(): Decompress | undefined;
}

export const uncompressed: Compressor = {
  compress: (file, _job, fill) => fill({ write: (bytes) => void file.write(bytes) }),
  decompressor: () => undefined,
};
