import { writeEach, type FileList, type FileProblems } from '../../extract/file-list';
import { writeFileWith, writeWholeFile } from '../../extract/file-writer';
import { reusedBuffer } from '../../io/buffers';
import { NO_BYTES } from '../../io/chunks';
import { CACHED_PIECE } from '../../io/range';
import { readVolumes, type Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';

/** Enough for a dozen small files, and little to waste if a large one follows. */
const LEAST_READ = 64 * 1024;

const pieceRoom = reusedBuffer(CACHED_PIECE);

/** Files whose bytes lie in the archive as they are. */
export interface CopyBatch {
  readonly volumes: readonly Volume[];
  readonly files: FileList;
}

export const copyRangesWorker: WorkerKind<CopyBatch, FileProblems> = { name: 'copy-ranges' };

/** One read serves all the small files that lie within a piece. */
export function copyRanges({ volumes, files }: CopyBatch): FileProblems {
  let piece = NO_BYTES;
  let start = 0;
  function readPiece(from: number, to: number): Buffer {
    piece = NO_BYTES; // A failed read may have overwritten part of it.
    start = from;
    return (piece = readVolumes(volumes, from, Math.min(CACHED_PIECE, to - from), pieceRoom));
  }

  return writeEach(files, (spec, position, size) => {
    if (size > CACHED_PIECE) {
      return writeFileWith(spec, (writer) => {
        for (let done = 0; done < size; done += CACHED_PIECE)
          writer.write(readPiece(position + done, position + size));
      });
    }
    if (position < start || position + size > start + piece.length)
      readPiece(position, position + Math.max(size, LEAST_READ));
    writeWholeFile(spec, piece.subarray(position - start, position - start + size));
  });
}
