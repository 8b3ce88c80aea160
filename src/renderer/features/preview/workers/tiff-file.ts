// UTIF reads the directories and decompresses. What it would get wrong in silence is refused here.
import UTIF, { type IFD } from 'utif2';
import { toPixels, type Pixels } from './tiff-pixels';
import { PHOTOMETRIC, valueOf, valuesOf, withTags } from './tiff-tags';

/** Its size is the one to show it at, which differs from its pixels where those are not square, as in a fax. */
export interface TiffPage {
  readonly width: number;
  readonly height: number;
  readonly pixels: { readonly width: number; readonly height: number };
}

const MAX_PIXELS = 100_000_000;
const MAX_SAMPLES = 8;
const JPEG = [6, 7];
/** None, three kinds of fax, LZW, Deflate under both its numbers, and PackBits. */
const COMPRESSIONS = [1, 2, 3, 4, 5, 8, 32946, 32773, ...JPEG];
const FLOATING_POINT_PREDICTOR = 3;

function pageOf(directory: IFD): TiffPage {
  const [width, height] = [valueOf(directory, 'width', 1), valueOf(directory, 'height', 1)];
  const ratio = valueOf(directory, 'xResolution', 1) / valueOf(directory, 'yResolution', NaN);
  const shown = ratio >= 1 / 4 && ratio <= 4 ? height * ratio : height;
  return valueOf(directory, 'orientation', 1) > 4
    ? { width: shown, height: width, pixels: { width: height, height: width } }
    : { width, height: shown, pixels: { width, height } };
}

/** UTIF follows the chain of directories for as long as it goes, also in a circle. */
function refuseCircle(bytes: ArrayBuffer): void {
  const view = new DataView(bytes);
  const isLittleEndian = view.getUint8(0) === 0x49;
  const seen = new Set<number>();
  for (let at = view.getUint32(4, isLittleEndian); at > 0 && at + 2 <= bytes.byteLength;) {
    if (seen.has(at)) throw new Error('The directories form a circle');
    seen.add(at);
    const link = at + 2 + view.getUint16(at, isLittleEndian) * 12;
    at = link + 4 <= bytes.byteLength ? view.getUint32(link, isLittleEndian) : 0;
  }
}

function refuseUnreadable(directory: IFD, fileSize: number): void {
  const { pixels } = pageOf(directory);
  if (pixels.width * pixels.height > MAX_PIXELS || valueOf(directory, 'samplesPerPixel', 1) > MAX_SAMPLES)
    throw new Error('Too large');
  if (
    !COMPRESSIONS.includes(valueOf(directory, 'compression', 1)) ||
    valueOf(directory, 'predictor', 1) === FLOATING_POINT_PREDICTOR
  )
    throw new Error('Unknown compression');
  const offsets = [...valuesOf(directory, 'stripOffsets'), ...valuesOf(directory, 'tileOffsets')];
  const lengths = [...valuesOf(directory, 'stripByteCounts'), ...valuesOf(directory, 'tileByteCounts')];
  if (offsets.length === 0 || offsets.some((offset, at) => offset + (lengths[at] ?? 0) > fileSize))
    throw new Error('Cut short');
}

/** UTIF's JPEG decoder always gives three samples, and the wrong colours for a picture of four. */
function asDecodedJpeg(directory: IFD): IFD {
  const samples = valueOf(directory, 'samplesPerPixel', 1);
  const isInterleaved = valueOf(directory, 'planarConfiguration', 1) === 1;
  if (samples > 1 && !(isInterleaved && samples === 3)) throw new Error('Unknown kind of JPEG');
  return withTags(directory, [
    ['samplesPerPixel', [3]],
    ['planarConfiguration', [1]],
    ['photometric', samples > 1 ? [PHOTOMETRIC.rgb] : []],
  ]);
}

/** Where each colour is stored apart, each plane is described as a grey picture of its own. */
function planesOf(directory: IFD): IFD[] {
  const count = valueOf(directory, 'samplesPerPixel', 1);
  if (valueOf(directory, 'planarConfiguration', 1) !== 2 || count === 1) return [{ ...directory }];
  return Array.from({ length: count }, (_, plane) =>
    withTags(directory, [
      ['samplesPerPixel', [1]],
      ['planarConfiguration', [1]],
      ...(['stripOffsets', 'stripByteCounts', 'tileOffsets', 'tileByteCounts'] as const).map((tag) => {
        const all = valuesOf(directory, tag);
        const each = all.length / count;
        return [tag, all.slice(plane * each, (plane + 1) * each)] as const;
      }),
    ]),
  );
}

export class TiffFile {
  readonly pages: readonly TiffPage[];
  readonly #bytes: ArrayBuffer;
  readonly #directories: readonly IFD[];

  constructor(bytes: ArrayBuffer) {
    refuseCircle(bytes);
    const pictures = UTIF.decode(bytes).filter(
      (directory) => valueOf(directory, 'width', 0) > 0 && valueOf(directory, 'height', 0) > 0,
    );
    // Smaller copies and masks are no pages.
    const pages = pictures.filter((directory) => (valueOf(directory, 'subfileType', 0) & 0b101) === 0);
    if (pictures.length === 0) throw new Error('No picture');
    this.#bytes = bytes;
    this.#directories = pages.length > 0 ? pages : pictures.slice(0, 1);
    this.pages = this.#directories.map(pageOf);
  }

  decode(index: number): Pixels {
    const directory = this.#directories[index];
    if (!directory) throw new RangeError('No such page');
    refuseUnreadable(directory, this.#bytes.byteLength);
    const described = JPEG.includes(valueOf(directory, 'compression', 1))
      ? asDecodedJpeg(directory)
      : directory;
    const planes = planesOf(described);
    for (const plane of planes) UTIF.decodeImage(this.#bytes, plane);
    return toPixels(
      described,
      planes.map(({ data }) => data),
      new Uint8Array(this.#bytes)[0] === 0x49,
    );
  }
}
