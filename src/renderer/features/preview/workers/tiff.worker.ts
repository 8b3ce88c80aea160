import { serve } from './serve';
import { TiffFile, type TiffPage } from './tiff-file';

export type TiffTask = { readonly open: ArrayBuffer } | { readonly index: number; readonly width: number };
export type TiffResult = readonly TiffPage[] | ImageBitmap;

let file: TiffFile | undefined;
/** Zooming draws the same page again and again. */
let latest: { readonly index: number; readonly image: ImageData } | undefined;

serve<TiffTask, TiffResult>((task) => {
  if ('open' in task) return (file = new TiffFile(task.open)).pages;
  const page = file?.pages[task.index];
  if (!file || !page) throw new RangeError('No such page');
  if (latest?.index !== task.index) {
    const { rgba, width, height } = file.decode(task.index);
    latest = { index: task.index, image: new ImageData(rgba, width, height) };
  }
  const resizeWidth = Math.min(task.width, Math.ceil(page.width));
  const resizeHeight = Math.max(1, Math.round((resizeWidth * page.height) / page.width));
  return createImageBitmap(latest.image, { resizeWidth, resizeHeight, resizeQuality: 'high' });
});
