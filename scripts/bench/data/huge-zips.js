// Zips too large to make from files on disk. Like the trees, they can be given to `verifyTree`.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Fingerprint } from '../verify.js';
import { cached } from './cache.js';
import { TEXT_KINDS, TextMaker } from './text.js';

const UNIX = 3 << 8;
const DEFLATE = 8;
const FILE_MODE = 0o100644 * 0x10000;

/** Little-endian fields, each given as [bytes, value]. */
function record(...fields) {
  const bytes = Buffer.alloc(fields.reduce((total, [length]) => total + length, 0));
  let at = 0;
  for (const [length, value] of fields) {
    bytes.writeUIntLE(value, at, Math.min(length, 6));
    at += length;
  }
  return bytes;
}

/** Writes entries of { name, size, crc, parts (deflated) }. Only their number may need Zip64. */
function writeZip(path, entries) {
  const fingerprint = new Fingerprint();
  const file = openSync(path, 'w');
  const directory = [];
  let offset = 0;
  const write = (parts) => {
    for (const part of parts) {
      writeFileSync(file, part);
      offset += part.length;
    }
  };
  for (const { name, size, crc, parts } of entries) {
    const packedSize = parts.reduce((total, part) => total + part.length, 0);
    const date = ((30 + (crc % 15)) << 9) | ((1 + (crc % 12)) << 5) | (1 + (size % 28));
    const shared = record(
      [2, 20],
      [2, 0],
      [2, DEFLATE],
      [2, 0],
      [2, date],
      [4, crc],
      [4, packedSize],
      [4, size],
      [2, name.length],
      [2, 0],
    );
    const start = record([4, 0x02014b50], [2, UNIX | 20]);
    directory.push(
      Buffer.concat([start, shared, record([6, 0], [4, FILE_MODE], [4, offset]), Buffer.from(name)]),
    );
    write([Buffer.concat([record([4, 0x04034b50]), shared, Buffer.from(name)]), ...parts]);
    fingerprint.add(name, size, crc);
  }

  const count = directory.length;
  const start = offset;
  write([Buffer.concat(directory)]);
  const length = offset - start;
  const shortCount = Math.min(count, 0xffff);
  write([
    record(
      [4, 0x06064b50],
      [8, 44],
      [2, 45],
      [2, 45],
      [8, 0],
      [8, count],
      [8, count],
      [8, length],
      [8, start],
    ),
    record([4, 0x07064b50], [4, 0], [8, offset], [4, 1]),
    record([4, 0x06054b50], [4, 0], [2, shortCount], [2, shortCount], [4, length], [4, start], [2, 0]),
  ]);
  closeSync(file);
  return fingerprint;
}

function* smallEntries(count) {
  const maker = new TextMaker(1);
  const contents = Array.from({ length: 4000 }, (_, index) => {
    const text = maker.text(TEXT_KINDS[index % TEXT_KINDS.length], 20 + Math.floor(maker.random() * 400));
    return { size: text.length, crc: crc32(text), parts: [deflateRawSync(text)] };
  });
  for (let index = 0; index < count; index++) {
    const folder =
      index < count / 5 ? 'crowd' : `part-${Math.floor(index / 10_000)}/group-${Math.floor(index / 100)}`;
    const name = `${folder}/${maker.word()}-${index}.${TEXT_KINDS[index % TEXT_KINDS.length]}`;
    yield { name, ...contents[index % contents.length] };
  }
}

/** `count` small files: a fifth of them directly in `crowd/`, the rest by the hundred in `part-N/group-N/`. */
export const zipOfEntries = (count) =>
  cached(`entries-${count}.zip`, (path) => writeZip(path, smallEntries(count)));

/** One file of a whole number of tens of megabytes, under 4 GB. */
export const zipOfOneFile = (megabytes) =>
  cached(`one-file-${megabytes}.zip`, (path) => {
    const text = new TextMaker(2).text('log', 10e6);
    // After a full flush the same blocks may follow again.
    const blocks = deflateRawSync(text, { finishFlush: constants.Z_FULL_FLUSH });
    const repeats = Array.from({ length: megabytes / 10 }, () => blocks);
    const crc = repeats.reduce((soFar) => crc32(text, soFar), 0);
    const parts = [...repeats, deflateRawSync('')];
    return writeZip(path, [{ name: 'server.log', size: megabytes * 1e6, crc, parts }]);
  });
