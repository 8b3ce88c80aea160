// Archives written byte by byte, for what no honest tool would make.
import { crc32, deflateRawSync } from 'node:zlib';

type Text = string | Buffer;

export interface CraftedZipEntry {
  /** A string is flagged as UTF-8; bytes are not. */
  name: Text;
  data?: Text;
  /** A whole Unix mode, such as 0o120777. Without one, the entry is from DOS. */
  mode?: number;
  stored?: boolean;
  /** Sizes follow the data instead of being in the local header. */
  descriptor?: boolean;
  extra?: Buffer;
  flags?: number;
  /** Lies for the headers. */
  stated?: { size?: number; crc?: number; offset?: number; method?: number };
}

/** Little-endian numbers, each given with its width in bytes. */
export function fields(...values: [value: number, width: number][]) {
  return Buffer.concat(
    values.map(([value, width]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

/** The smallest AppleDouble file: the form in which macOS stores a file's metadata beside it. */
export const appleDouble = Buffer.from(`\0\x05\x16\x07\0\x02\0\0${'Mac OS X'.padEnd(16)}\0\0`, 'latin1');

export function zipRecords(entry: CraftedZipEntry, offset: number) {
  const { stated = {}, extra = Buffer.alloc(0) } = entry;
  const [name, data] = [Buffer.from(entry.name), Buffer.from(entry.data ?? '')];
  const packed = entry.stored ? data : deflateRawSync(data);
  const flags =
    (typeof entry.name === 'string' ? 0x800 : 0) | (entry.descriptor ? 8 : 0) | (entry.flags ?? 0);
  const start = fields(
    [20, 2],
    [flags, 2],
    [stated.method ?? (entry.stored ? 0 : 8), 2],
    [0x6000, 2],
    [0x5821, 2],
  );
  const sizes = fields([stated.crc ?? crc32(data), 4], [packed.length, 4], [stated.size ?? data.length, 4]);
  const lengths = fields([name.length, 2], [extra.length, 2]);
  const local = [
    Buffer.from('PK\x03\x04'),
    start,
    entry.descriptor ? Buffer.alloc(12) : sizes,
    lengths,
    name,
    extra,
    packed,
  ];
  if (entry.descriptor) local.push(Buffer.from('PK\x07\x08'), sizes);
  const madeBy = fields([entry.mode === undefined ? 20 : 0x314, 2]);
  const place = fields([0, 8], [entry.mode ?? 0, 2], [stated.offset ?? offset, 4]);
  const central = [Buffer.from('PK\x01\x02'), madeBy, start, sizes, lengths, place, name, extra];
  return { local: Buffer.concat(local), central: Buffer.concat(central) };
}

export function zipEnd(count: number, directorySize: number, offset: number) {
  return Buffer.concat([
    Buffer.from('PK\x05\x06'),
    fields([0, 4], [count, 2], [count, 2], [directorySize, 4], [offset, 4], [0, 2]),
  ]);
}

export function craftZip(entries: CraftedZipEntry[]) {
  let offset = 0;
  const records = entries.map((entry) => {
    const record = zipRecords(entry, offset);
    offset += record.local.length;
    return record;
  });
  const directory = Buffer.concat(records.map(({ central }) => central));
  return Buffer.concat([
    ...records.map(({ local }) => local),
    directory,
    zipEnd(entries.length, directory.length, offset),
  ]);
}

/** `zip` must have no comment yet. */
export function withZipComment(zip: Buffer, comment: string) {
  return Buffer.concat([zip.subarray(0, -2), fields([Buffer.byteLength(comment), 2]), Buffer.from(comment)]);
}

export interface CraftedTarEntry {
  name: Text;
  data?: Text;
  /** The type flag: 0 file, 1 hard link, 2 symbolic link, 3 device, 5 folder. */
  flag?: string;
  link?: Text;
  mode?: number;
}

function tarMember({ name, data = '', flag = '0', link = '', mode = 0o644 }: CraftedTarEntry): Buffer[] {
  const [nameBytes, linkBytes, body] = [Buffer.from(name), Buffer.from(link), Buffer.from(data)];
  const header = Buffer.alloc(512);
  const octal = (value: number, at: number, width: number) =>
    header.write(value.toString(8).padStart(width - 1, '0'), at);
  nameBytes.copy(header, 0, 0, 100);
  linkBytes.copy(header, 157, 0, 100);
  octal(mode, 100, 8);
  octal(body.length, 124, 12);
  octal(1_700_000_000, 136, 12);
  header.write(`        ${flag}`, 148);
  header.write('ustar  ', 257);
  octal(
    header.reduce((sum, byte) => sum + byte, 0),
    148,
    7,
  );
  return [
    ...(nameBytes.length > 100 ? tarMember({ name: '././@LongLink', data: nameBytes, flag: 'L' }) : []),
    ...(linkBytes.length > 100 ? tarMember({ name: '././@LongLink', data: linkBytes, flag: 'K' }) : []),
    header,
    body,
    Buffer.alloc(-body.length & 511),
  ];
}

export function craftTar(entries: CraftedTarEntry[]) {
  return Buffer.concat([...entries.flatMap(tarMember), Buffer.alloc(1024)]);
}
