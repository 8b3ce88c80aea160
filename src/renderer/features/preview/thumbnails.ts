import type { EntryId } from '../../../shared/ipc/ids';
import { TIFF, type Picture } from '../../../shared/preview';
import { invoke } from '../../shell/ipc';

const PIXELS = 320;
/** A smaller picture is shown as it is. */
const SHRINK_FROM_BYTES = 64 * 1024;
/** Asked for together, so that a solid archive serves them in one pass. */
const BATCH = 6;
const KEPT = 600;

/** Addresses of thumbnails, the most recently used last. */
const made = new Map<EntryId, string>();
const wanted = new Map<EntryId, (address: string) => void>();
let isWorking = false;

async function firstPageOfTiff(bytes: Picture['bytes']): Promise<ImageBitmap> {
  const { openTiff } = await import('./pages/tiff');
  const opened = new AbortController();
  try {
    const [page] = await openTiff(bytes, opened.signal);
    if (!page) throw new RangeError('No page');
    return await page.draw(PIXELS, opened.signal);
  } finally {
    opened.abort();
  }
}

async function shrink({ bytes, mimeType }: Picture): Promise<Blob> {
  if (mimeType === TIFF) return encode(await firstPageOfTiff(bytes));
  const whole = new Blob([bytes], { type: mimeType });
  if (whole.size < SHRINK_FROM_BYTES || mimeType === 'image/svg+xml') return whole;
  return encode(await createImageBitmap(whole, { resizeWidth: PIXELS, resizeQuality: 'medium' }));
}

function encode(bitmap: ImageBitmap): Promise<Blob> {
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
  return canvas.convertToBlob({ type: 'image/webp', quality: 0.85 });
}

function keep(id: EntryId, address: string): void {
  made.delete(id);
  made.set(id, address);
  const [oldest] = made;
  if (!oldest || made.size <= KEPT) return;
  made.delete(oldest[0]);
  URL.revokeObjectURL(oldest[1]);
}

async function makeBatch(ids: EntryId[]): Promise<void> {
  const pictures = await invoke('preview:pictures', ids);
  await Promise.allSettled(
    ids.map(async (id, at) => {
      const picture = pictures[at];
      if (!picture) return;
      const address = URL.createObjectURL(await shrink(picture));
      keep(id, address);
      wanted.get(id)?.(address);
    }),
  );
}

async function work(): Promise<void> {
  while (wanted.size > 0) {
    const ids = [...wanted.keys()].slice(0, BATCH);
    // A row without a thumbnail keeps its icon, and its preview says what is wrong.
    await makeBatch(ids).catch(() => undefined);
    for (const id of ids) wanted.delete(id);
  }
  isWorking = false;
}

export const madeThumbnail = (id: EntryId): string | undefined => made.get(id);

/** Requests a thumbnail. Returns a function that cancels the request, for a row that scrolls away. */
export function wantThumbnail(id: EntryId, onMade: (address: string) => void): () => void {
  const address = made.get(id);
  if (address) {
    keep(id, address);
    onMade(address);
  } else {
    wanted.set(id, onMade);
    if (!isWorking) queueMicrotask(() => void work());
    isWorking = true;
  }
  return () => void wanted.delete(id);
}
