import type { IFD } from 'utif2';

const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  predictor: 317,
  colorMap: 320,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
};

type Tag = keyof typeof TAGS;

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5 };

/** UTIF gives a fraction as a pair. */
const toNumber = (value: unknown): number =>
  Array.isArray(value) ? Number(value[0]) / Number(value[1]) : Number(value);

export function valuesOf(directory: IFD, tag: Tag): number[] {
  const values = directory[`t${TAGS[tag]}`];
  return values ? Array.from(values, toNumber) : [];
}

export const valueOf = (directory: IFD, tag: Tag, fallback: number): number =>
  valuesOf(directory, tag)[0] ?? fallback;

/** A copy of the directory with other values. An empty list changes nothing. */
export function withTags(directory: IFD, changes: readonly (readonly [Tag, number[]])[]): IFD {
  const copy = { ...directory };
  for (const [tag, values] of changes) if (values.length > 0) copy[`t${TAGS[tag]}`] = values;
  return copy;
}
