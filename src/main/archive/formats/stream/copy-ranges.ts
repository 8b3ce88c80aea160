import type { Problem } from '../../../../shared/problem';
import { problemOf } from '../../errors';
import { writeFileWith, type FileSpec } from '../../extract/file-writer';
import { reusedBuffer } from '../../io/buffers';
import { CACHED_PIECE } from '../../io/range';
import { readVolumes, type Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';

const pieceRoom = reusedBuffer(CACHED_PIECE);

/** A file whose bytes lie in the archive as they are. */
export interface StoredFile {
  readonly spec: FileSpec;
  readonly position: number;
  readonly size: number;
}

export interface CopyBatch {
  readonly volumes: readonly Volume[];
  readonly files: readonly StoredFile[];
}

export const copyRangesWorker: WorkerKind<CopyBatch, Map<number, Problem>> = { name: 'copy-ranges' };

/** Returns the problems by the file's index. */
export function copyRanges({ volumes, files }: CopyBatch): Map<number, Problem> {
  const problems = new Map<number, Problem>();
  files.forEach(({ spec, position, size }, index) => {
    try {
      writeFileWith(spec, (writer) => {
        for (let done = 0; done < size; done += CACHED_PIECE)
          writer.write(readVolumes(volumes, position + done, Math.min(CACHED_PIECE, size - done), pieceRoom));
      });
    } catch (error) {
      problems.set(index, problemOf(error));
    }
  });
  return problems;
}
