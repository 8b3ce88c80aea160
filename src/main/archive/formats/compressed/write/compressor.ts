import type { WriteJob } from '../../../create/job';
import type { OutputFile } from '../../../create/output-file';

/** Takes bytes one call at a time. The caller may reuse them once the promise settles. */
export type ByteSink = (bytes: Buffer) => Promise<void>;

/** Compresses into `file` all that `fill` writes. */
export type Compressor = (
  file: OutputFile,
  job: WriteJob,
  fill: (sink: ByteSink) => Promise<void>,
) => Promise<void>;

export const uncompressed: Compressor = (file, _job, fill) =>
  fill((bytes) => Promise.resolve(file.write(bytes)));
