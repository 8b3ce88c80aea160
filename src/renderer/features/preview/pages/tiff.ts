import { startWorker } from '../start-worker';
import type { TiffPage } from '../workers/tiff-file';
import type { TiffResult, TiffTask } from '../workers/tiff.worker';
import type { Draw } from './PageCanvas';

const TIME_LIMIT_MS = 30_000;

/** The pages of a TIFF, which can be drawn until the signal aborts. The bytes go to the decoder's thread. */
export async function openTiff(
  bytes: Uint8Array<ArrayBuffer>,
  signal: AbortSignal,
): Promise<(TiffPage & { readonly draw: Draw })[]> {
  const ask = startWorker<TiffTask, TiffResult>('tiff', TIME_LIMIT_MS, signal);
  const pages = await ask({ open: bytes.buffer }, { transfer: [bytes.buffer], signal });
  if (pages instanceof ImageBitmap) throw new TypeError('Expected pages');
  return pages.map((page, index) => ({
    ...page,
    async draw(width, signal) {
      const bitmap = await ask({ index, width }, { signal });
      if (!(bitmap instanceof ImageBitmap)) throw new TypeError('Expected a bitmap');
      return bitmap;
    },
  }));
}
