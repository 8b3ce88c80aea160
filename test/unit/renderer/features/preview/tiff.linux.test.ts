import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { TiffFile } from '../../../../../src/renderer/features/preview/workers/tiff-file';
import { writeTempFile } from '../../../../support/files';
import { run } from '../../../../support/programs';
import { BLUE, colourTiff, GREEN, libtiff, quarters, RED, WHITE } from '../../../../support/tiff-samples';

const BLACK = [0, 0, 0];
const open = (bytes: Buffer) => new TiffFile(new Uint8Array(bytes).buffer);

/** The middle of each quarter, to within what JPEG loses. */
function expectQuarters(path: string, expected: number[][], page = 0) {
  const { rgba, width, height } = open(readFileSync(path)).decode(page);
  expected.forEach((colour, quarter) => {
    const [x, y] = [width * (quarter % 2 ? 0.75 : 0.25), height * (quarter < 2 ? 0.25 : 0.75)].map(
      Math.floor,
    );
    const found = [...rgba.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
    const wanted = [...colour, 255].slice(0, 4);
    expect(found.map((value, at) => (Math.abs(value - wanted[at]) < 8 ? wanted[at] : value))).toEqual(wanted);
  });
}

const raw = (pixels: number[][], options: string) =>
  libtiff(
    'raw2tiff',
    ...`-M -w 100 -l 60 -c none ${options}`.split(' '),
    writeTempFile('raw', quarters(100, 60, pixels)),
  );
const converted = (path: string, options: string) => libtiff('tiffcp', ...options.split(' '), path);
const chequered = () => libtiff('tiff2bw', colourTiff(100, 60, [BLACK, WHITE, WHITE, BLACK]));

it.each([
  '-c none',
  '-c none -f lsb2msb',
  '-c lzw',
  '-c lzw:2 -B',
  '-c zip:2',
  '-c packbits -r 7',
  '-c jpeg -r 16',
  '-c jpeg:r -r 16',
  '-c jpeg -t -w 32 -l 32',
  '-c lzw -t -w 32 -l 16',
  '-c zip -p separate',
  '-c none -p separate',
  '-c lzw:2 -p separate -t -w 16 -l 16',
])('reads colour written with tiffcp %s', (options) => {
  expectQuarters(converted(colourTiff(), options), [RED, GREEN, BLUE, WHITE]);
});

it.each([
  '-c none',
  '-c g3',
  '-c g3:2d',
  '-c g3:2d:fill',
  '-c g4',
  '-c g4 -f lsb2msb',
  '-c g4 -r 9',
  '-c g4 -t -w 32 -l 32',
])('reads a scan written with tiffcp %s', (options) => {
  expectQuarters(converted(libtiff('tiffdither', chequered()), options), [BLACK, WHITE, WHITE, BLACK]);
});

it.each(['-c lzw', '-c jpeg -r 16'])('reads grey written with tiffcp %s', (options) => {
  expectQuarters(converted(chequered(), options), [BLACK, WHITE, WHITE, BLACK]);
});

it('reads a palette, CMYK, 16 bits in both byte orders, and RGBA', () => {
  expectQuarters(libtiff('tiffmedian', '-C', '16', colourTiff()), [RED, GREEN, BLUE, WHITE]);
  const inks = [
    [0, 255, 255, 0],
    [255, 0, 255, 0],
    [0, 0, 0, 255],
    [0, 0, 0, 0],
  ];
  expectQuarters(raw(inks, '-b 4 -p cmyk'), [RED, GREEN, BLACK, WHITE]);
  expect(() => open(readFileSync(converted(raw(inks, '-b 4 -p cmyk'), '-c jpeg -r 16'))).decode(0)).toThrow(
    'JPEG',
  );
  const deep = raw(
    [
      [0, 0],
      [255, 64],
      [0, 128],
      [255, 255],
    ],
    '-d short -p minisblack',
  );
  for (const options of ['-L -c lzw:2', '-B -c zip:2'])
    expectQuarters(converted(deep, options), [BLACK, [64, 64, 64], [128, 128, 128], WHITE]);
  expectQuarters(libtiff('tiff2rgba', colourTiff()), [RED, GREEN, BLUE, WHITE]);
});

it.each([
  [2, [GREEN, RED, WHITE, BLUE]],
  [3, [WHITE, BLUE, GREEN, RED]],
  [4, [BLUE, WHITE, RED, GREEN]],
  [5, [RED, BLUE, GREEN, WHITE]],
  [6, [BLUE, RED, WHITE, GREEN]],
  [7, [WHITE, GREEN, BLUE, RED]],
  [8, [GREEN, WHITE, RED, BLUE]],
])('turns a picture of orientation %i upright', (orientation, expected) => {
  const path = colourTiff();
  run('tiffset', ['-s', '274', String(orientation), path]);
  expectQuarters(path, expected);
});

it('lists every page at its own size, and stretches the flat pixels of a fax', () => {
  const fax = colourTiff(40, 20, [BLUE, BLUE, RED, RED]);
  run('tiffset', ['-s', '282', '200', fax]);
  run('tiffset', ['-s', '283', '100', fax]);
  const path = libtiff('tiffcp', colourTiff(), fax);
  expect(open(readFileSync(path)).pages).toMatchObject([
    { width: 100, height: 60 },
    { width: 40, height: 40, pixels: { width: 40, height: 20 } },
  ]);
  expectQuarters(path, [BLUE, BLUE, RED, RED], 1);
});

it('refuses what it would show wrongly, or never finish', () => {
  expect(() => open(readFileSync(converted(colourTiff(), '-c zstd'))).decode(0)).toThrow(
    'Unknown compression',
  );
  const huge = colourTiff();
  run('tiffset', ['-s', '256', '2000000', huge]);
  expect(() => open(readFileSync(huge)).decode(0)).toThrow('Too large');

  const bytes = readFileSync(converted(colourTiff(), '-L'));
  expect(() => open(bytes.subarray(0, 500))).toThrow();
  const directory = bytes.readUInt32LE(4);
  bytes.writeUInt32LE(directory, directory + 2 + 12 * bytes.readUInt16LE(directory));
  expect(() => open(bytes)).toThrow('circle');
});
