// Small real files of the kinds that the preview shows.
import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { fields } from './craft';
import type { Tree } from './files';
import { packTree } from './programs';

/** An archive's bytes, to put into another. */
export const packed = (name: string, tree: Tree, options?: string[]) =>
  readFileSync(packTree(name, tree, options));

function pngChunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([fields([data.length, 4]).reverse(), body, fields([crc32(body), 4]).reverse()]);
}

/** `pixels` are red, green and blue bytes, repeated as often as needed. */
export function png(width: number, height: number, pixels = Buffer.of(200, 40, 40)) {
  const all = Buffer.alloc(width * height * 3, pixels);
  const rows = Array.from({ length: height }, (_, y) => [
    Buffer.of(0),
    all.subarray(y * width * 3, (y + 1) * width * 3),
  ]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', Buffer.concat([fields([height, 4], [width, 4]).reverse(), Buffer.of(8, 2, 0, 0, 0)])),
    pngChunk('IDAT', deflateSync(Buffer.concat(rows.flat()))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Silence, at 44,100 bytes a second. */
export function wav(seconds: number) {
  const samples = Buffer.alloc(seconds * 44_100, 128);
  return Buffer.concat([
    Buffer.from('RIFF'),
    fields([36 + samples.length, 4]),
    Buffer.from('WAVEfmt '),
    fields([16, 4], [1, 2], [1, 2], [44_100, 4], [44_100, 4], [1, 2], [8, 2]),
    Buffer.from('data'),
    fields([samples.length, 4]),
    samples,
  ]);
}

/** One page for each text. */
export function pdf(...texts: string[]) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${texts.length} /Kids [${texts.map((_, at) => `${4 + 2 * at} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    ...texts.flatMap((text, at) => {
      const drawing = `BT /F 36 Tf 60 740 Td (${text}) Tj ET`;
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * at} 0 R >>`,
        `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.4\n';
  let table = '0000000000 65535 f \n';
  objects.forEach((object, at) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  const count = objects.length + 1;
  return `${file}xref\n0 ${count}\n${table}trailer\n<< /Size ${count} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
}
