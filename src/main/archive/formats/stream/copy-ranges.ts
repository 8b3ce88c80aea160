import { writeEach, type FileList, type FileProblems } from '../../extract/file-list';
import { copyToFile } from '../../extract/file-writer';
import type { Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';

/** Files whose bytes lie in the archive as they are. */
export interface CopyBatch {
  readonly volumes: readonly Volume[];
  readonly files: FileList;
}

export const copyRangesWorker: WorkerKind<CopyBatch, FileProblems> = { name: 'copy-ranges' };

export function copyRanges({ volumes, files }: CopyBatch): FileProblems {
  return writeEach(files, (spec, position, size) => copyToFile(spec, volumes, position, size));
}
