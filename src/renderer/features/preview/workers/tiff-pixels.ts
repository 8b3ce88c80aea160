// UTIF's own conversion leaves planes, orientation and several depths out, and gives a blank picture for them.
import type { IFD } from 'utif2';
import { PHOTOMETRIC, valueOf, valuesOf } from './tiff-tags';

export interface Pixels {
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
}

/** The sample at an index of a row that begins at `row` bytes. */
type SampleReader = (row: number, index: number) => number;

const UNSIGNED = 1;
const FLOATING_POINT = 3;
const [PREMULTIPLIED_ALPHA, PLAIN_ALPHA] = [1, 2];

const COLOUR_COUNTS: ReadonlyMap<number, number> = new Map([
  [PHOTOMETRIC.whiteIsZero, 1],
  [PHOTOMETRIC.blackIsZero, 1],
  [PHOTOMETRIC.palette, 1],
  [PHOTOMETRIC.rgb, 3],
  [PHOTOMETRIC.cmyk, 4],
]);

function readerOf(data: Uint8Array, bits: number, format: number, isLittleEndian: boolean): SampleReader {
  const view = new DataView(data.buffer, data.byteOffset, data.byteLength);
  if (format === FLOATING_POINT && bits === 32)
    return (row, index) => view.getFloat32(row + index * 4, isLittleEndian);
  if (format !== UNSIGNED || ![1, 2, 4, 8, 16].includes(bits)) throw new Error('Unknown kind of sample');
  // UTIF has turned these to little-endian.
  if (bits === 16) return (row, index) => view.getUint16(row + index * 2, true);
  if (bits === 8) return (row, index) => view.getUint8(row + index);
  const mask = (1 << bits) - 1;
  return (row, index) =>
    (view.getUint8(row + ((index * bits) >> 3)) >> (8 - bits - ((index * bits) & 7))) & mask;
}

/** Where the stored first pixel goes, and how far the next one in its row and in its column are from it. */
function stepsOf(orientation: number, width: number, height: number): [number, number, number] {
  const last = width * height - 1;
  const steps: [number, number, number][] = [
    [width - 1, -1, width],
    [last, -1, -width],
    [last - width + 1, 1, -width],
    [0, height, 1],
    [height - 1, height, -1],
    [last, -height, -1],
    [last - height + 1, -height, 1],
  ];
  return steps[orientation - 2] ?? [0, 1, width];
}

/** `planes` holds the decompressed samples: all together, or one array for each. */
export function toPixels(directory: IFD, planes: readonly Uint8Array[], isLittleEndian: boolean): Pixels {
  const [width, height] = [valueOf(directory, 'width', 0), valueOf(directory, 'height', 0)];
  const bits = valueOf(directory, 'bitsPerSample', 1);
  const format = valueOf(directory, 'sampleFormat', UNSIGNED);
  const samples = valueOf(directory, 'samplesPerPixel', 1);
  const photometric = valueOf(
    directory,
    'photometric',
    samples < 3 ? PHOTOMETRIC.whiteIsZero : PHOTOMETRIC.rgb,
  );
  const colours = COLOUR_COUNTS.get(photometric);
  if (colours === undefined || colours > samples) throw new Error('Unknown colours');
  const extra = samples > colours ? valueOf(directory, 'extraSamples', 0) : 0;
  const hasAlpha = extra === PREMULTIPLIED_ALPHA || extra === PLAIN_ALPHA;

  const readers = planes.map((plane) => readerOf(plane, bits, format, isLittleEndian));
  const stride = samples / planes.length;
  const rowBytes = Math.ceil((width * stride * bits) / 8);
  const toByte = format === FLOATING_POINT ? 255 : 255 / (2 ** bits - 1);
  const sample = (row: number, x: number, channel: number): number =>
    readers[stride === 1 ? channel : 0]?.(row, stride === 1 ? x : x * stride + channel) ?? 0;
  const palette = valuesOf(directory, 'colorMap');
  const colour = (row: number, x: number, channel: number): number => {
    const value = sample(row, x, colours === 1 ? 0 : channel);
    if (photometric === PHOTOMETRIC.palette) return (palette[(channel << bits) + value] ?? 0) / 257;
    if (photometric === PHOTOMETRIC.cmyk)
      return (255 - value * toByte) * (1 - (sample(row, x, 3) * toByte) / 255);
    return photometric === PHOTOMETRIC.whiteIsZero ? 255 - value * toByte : value * toByte;
  };
  const isGrey = colours === 1 && photometric !== PHOTOMETRIC.palette;

  const orientation = valueOf(directory, 'orientation', 1);
  const [first, across, down] = stepsOf(orientation, width, height);
  const rgba = new Uint8ClampedArray(width * height * 4);
  for (let y = 0, row = 0; y < height; y++, row += rowBytes) {
    for (let x = 0, at = (first + y * down) * 4; x < width; x++, at += across * 4) {
      const alpha = hasAlpha ? sample(row, x, colours) * toByte : 255;
      const gain = extra === PREMULTIPLIED_ALPHA ? 255 / alpha : 1;
      const red = colour(row, x, 0) * gain;
      rgba[at] = red;
      rgba[at + 1] = isGrey ? red : colour(row, x, 1) * gain;
      rgba[at + 2] = isGrey ? red : colour(row, x, 2) * gain;
      rgba[at + 3] = alpha;
    }
  }
  return orientation > 4 ? { rgba, width: height, height: width } : { rgba, width, height };
}
