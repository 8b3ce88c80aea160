// No free tool writes RAR, cab or RPM everywhere, but their stored forms are simple.
import { createCipheriv, createHash } from 'node:crypto';
import { crc32, gzipSync } from 'node:zlib';
import { fields } from './craft';

type Files = Record<string, string | Buffer>;

function varint(value: number): Buffer {
  return value < 128
    ? Buffer.of(value)
    : Buffer.concat([Buffer.of((value & 127) | 128), varint(value >>> 7)]);
}

function rar5Header(...parts: (number | Buffer)[]) {
  const body = Buffer.concat(parts.map((part) => (typeof part === 'number' ? varint(part) : part)));
  const sized = Buffer.concat([varint(body.length), body]);
  return Buffer.concat([fields([crc32(sized), 4]), sized]);
}

function rar5Stream(name: string, data: Buffer) {
  const extra = Buffer.concat([Buffer.of(name.length + 2, 7), Buffer.from(`:${name}`)]);
  const crc = fields([crc32(data), 4]);
  return [
    rar5Header(3, 3, extra.length, data.length, 4, data.length, 0, crc, 0, 0, 3, Buffer.from('STM'), extra),
    data,
  ];
}

/** Each file gets the alternate streams that `streams` names. */
export function craftRar5(files: Files, streams: Record<string, string> = {}) {
  const members = Object.entries(files).flatMap(([name, contents]) => {
    const [data, nameBytes] = [Buffer.from(contents), Buffer.from(name)];
    const timeAndCrc = fields([1_700_000_000, 4], [crc32(data), 4]);
    return [
      rar5Header(2, 2, data.length, 6, data.length, 0o100644, timeAndCrc, 0, 1, nameBytes.length, nameBytes),
      data,
      ...Object.entries(streams).flatMap(([stream, text]) => rar5Stream(stream, Buffer.from(text))),
    ];
  });
  return Buffer.concat([
    Buffer.from('Rar!\x1a\x07\x01\0'),
    rar5Header(1, 0, 0),
    ...members,
    rar5Header(5, 0, 0),
  ]);
}

function rar4Header(type: number, flags: number, rest: Buffer) {
  const body = Buffer.concat([fields([type, 1], [flags, 2], [rest.length + 7, 2]), rest]);
  return Buffer.concat([fields([crc32(body), 2]), body]);
}

interface Rar4Member {
  /** Bytes are stored as they are. */
  name: string | Buffer;
  data: Buffer;
  size?: number;
  crc?: number;
  flags?: number;
  salt?: Buffer;
  dosTime?: number;
}

function rar4Member(member: Rar4Member) {
  const { name, data, size = data.length, crc = crc32(data), flags = 0, salt, dosTime = 0x58216000 } = member;
  const nameBytes = typeof name === 'string' ? Buffer.from(name.replaceAll('/', '\\')) : name;
  const facts = fields(
    [data.length, 4],
    [size, 4],
    [2, 1],
    [crc, 4],
    [dosTime, 4],
    [salt ? 29 : 20, 1],
    [0x30, 1],
  );
  const rest = Buffer.concat([
    facts,
    fields([nameBytes.length, 2], [0x20, 4]),
    nameBytes,
    salt ?? Buffer.alloc(0),
  ]);
  return Buffer.concat([rar4Header(0x74, 0x8000 | flags, rest), data]);
}

/** AES-128, with a key and a start vector from many rounds of SHA-1 over the password. */
export function lockedRar4Member(name: string, plain: Buffer, password: string): Rar4Member {
  const salt = Buffer.from('saltsalt');
  const round = Buffer.concat([Buffer.from(password, 'utf16le'), salt, Buffer.alloc(3)]);
  const [hash, vector] = [createHash('sha1'), Buffer.alloc(16)];
  for (let count = 0; count < 16 << 14; count++) {
    round.writeUIntLE(count, round.length - 3, 3);
    hash.update(round);
    if (count % (1 << 14) === 0) vector[count >> 14] = hash.copy().digest()[19];
  }
  const cipher = createCipheriv('aes-128-cbc', hash.digest().subarray(0, 16).swap32(), vector);
  const data = cipher.setAutoPadding(false).update(Buffer.concat([plain, Buffer.alloc(-plain.length & 15)]));
  return { name, data, size: plain.length, crc: crc32(plain), flags: 0x404, salt };
}

function rar4(flags: number, members: Buffer[], endFlags: number) {
  const marker = Buffer.from('Rar!\x1a\x07\0');
  return Buffer.concat([
    marker,
    rar4Header(0x73, flags, Buffer.alloc(6)),
    ...members,
    rar4Header(0x7b, endFlags, Buffer.alloc(0)),
  ]);
}

export const craftRar4Of = (members: Rar4Member[]) => rar4(0, members.map(rar4Member), 0);

export const craftRar4 = (files: Files) =>
  craftRar4Of(Object.entries(files).map(([name, contents]) => ({ name, data: Buffer.from(contents) })));

/** One file over three volumes, named `.partN.rar` or else `.rar`, `.r00`, `.r01`. */
export function craftRar4Volumes(name: string, data: Buffer, partNames: boolean) {
  const third = Math.ceil(data.length / 3);
  return [0, 1, 2].map((index) => {
    const piece = data.subarray(index * third, (index + 1) * third);
    const isLast = index === 2;
    const flags = (index > 0 ? 1 : 0) | (isLast ? 0 : 2);
    const member = rar4Member({
      name,
      data: piece,
      size: data.length,
      crc: crc32(isLast ? data : piece),
      flags,
    });
    return rar4(1 | (partNames ? 0x10 : 0) | (index === 0 ? 0x100 : 0), [member], isLast ? 0 : 1);
  });
}

/** Names are stored as given, with backslashes between folders. */
export function craftCab(files: [name: Buffer, contents: Buffer][]) {
  let offset = 0;
  const records = Buffer.concat(
    files.flatMap(([name, { length }]) => {
      offset += length;
      return [
        fields([length, 4], [offset - length, 4], [0, 2], [0x5821, 2], [0x6000, 2], [0x20, 2]),
        name,
        Buffer.of(0),
      ];
    }),
  );
  const data = Buffer.concat(files.map(([, contents]) => contents));
  const pieces = Array.from({ length: Math.ceil(data.length / 32_768) }, (_, at) =>
    data.subarray(at * 32_768, (at + 1) * 32_768),
  );
  const blocks = Buffer.concat(
    pieces.flatMap((piece) => [fields([0, 4], [piece.length, 2], [piece.length, 2]), piece]),
  );
  const size = 44 + records.length + blocks.length;
  const header = fields(
    [0, 4],
    [size, 4],
    [0, 4],
    [44, 4],
    [0, 4],
    [0x103, 2],
    [1, 2],
    [files.length, 2],
    [0, 6],
  );
  const folder = fields([44 + records.length, 4], [pieces.length, 2], [0, 2]);
  return Buffer.concat([Buffer.from('MSCF'), header, folder, records, blocks]);
}

/** A set of cabinets that state these names for each other. Each holds one file, named by its position. */
export function craftCabSet(names: string[]) {
  return names.map((_, at) => {
    const cab = craftCab([[Buffer.from(`file${at}`), Buffer.from(`contents ${at}`)]]);
    const neighbours = [names[at - 1], names[at + 1]];
    const texts = Buffer.from(neighbours.map((name) => (name ? `${name}\0disk\0` : '')).join(''));
    for (const offset of [8, 16, 36]) cab.writeUInt32LE(cab.readUInt32LE(offset) + texts.length, offset);
    fields([(neighbours[0] ? 1 : 0) | (neighbours[1] ? 2 : 0), 2], [7, 2], [at, 2]).copy(cab, 30);
    return Buffer.concat([cab.subarray(0, 36), texts, cab.subarray(36)]);
  });
}

export function craftRpm(cpio: Buffer) {
  const lead = Buffer.concat([Buffer.from([0xed, 0xab, 0xee, 0xdb, 3]), Buffer.alloc(91)]);
  const header = Buffer.concat([
    Buffer.from([0x8e, 0xad, 0xe8, 1]),
    Buffer.alloc(11),
    Buffer.from([3, 1, 2, 3]),
  ]);
  return Buffer.concat([lead, header, Buffer.alloc(5), header, gzipSync(cpio)]);
}
