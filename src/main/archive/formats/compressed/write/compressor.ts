import type { WriteJob } from '../../../create/job';
import type { OutputFile } from '../../../create/output-file';
import type { Chunks } from '../../../io/chunks';

/** Takes bytes one call at a time. The caller may reuse them once the promise settles. */
export type ByteSink = (bytes: Buffer) => Promise<void>;

/** Decodes what a compressor wrote, and throws unless all of it is sound. */
export type Decompress = (written: Chunks) => Chunks;

export interface Compressor {
  /** Compresses into `file` all that `fill` writes. */
  compress(file: OutputFile, job: WriteJob, fill: (sink: ByteSink) => Promise<void>): Promise<void>;
  /** Undefined if, on this system, only a finished file can be decoded. */
  decompressor(): Decompress | undefined;
}

export const uncompressed: Compressor = {
  compress: (file, _job, fill) => fill((bytes) => Promise.resolve(file.write(bytes))),
  decompressor: () => undefined,
};
