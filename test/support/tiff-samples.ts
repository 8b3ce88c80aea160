// TIFF files as libtiff writes them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, writeTempFile } from './files';
import { run } from './programs';

export const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** Runs one of libtiff's programs, whose last argument is the file to write. */
export function libtiff(program: string, ...args: string[]) {
  const output = join(tempFolder(), 'made.tif');
  run(program, [...args, output]);
  return output;
}

/** Four quarters, each of one pixel's samples, in reading order. */
export function quarters(width: number, height: number, pixels: number[][]) {
  const pixelAt = (at: number) =>
    pixels[Number(at % width >= width / 2) + 2 * Number(at >= (width * height) / 2)];
  return Buffer.from(Array.from({ length: width * height }, (_, at) => pixelAt(at)).flat());
}

export function colourTiff(width = 100, height = 60, colours = [RED, GREEN, BLUE, WHITE]) {
  const ppm = Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), quarters(width, height, colours)]);
  return libtiff('ppm2tiff', '-c', 'none', writeTempFile('a.ppm', ppm));
}

export const tiffOf = (...pages: string[]) => readFileSync(libtiff('tiffcp', '-c', 'lzw', ...pages));
