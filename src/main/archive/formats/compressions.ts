import { startsWith, type Chunks } from '../io/chunks';
import { readRange } from '../io/range';
import type { Compression, FileType } from './format';

type Decode = Compression['decode'];

const lazily = (load: () => Promise<Decode>): Decode =>
  async function* (...args) {
    yield* (await load())(...args);
  };

const streaming = (load: () => Promise<(input: Chunks) => Chunks>): Decode =>
  async function* (source, start) {
    yield* (await load())(readRange(source, start));
  };

const bySevenZip = (type: string): Decode =>
  lazily(async () => (await import('./compressed/by-seven-zip')).sevenZipDecoder(type));

/** zstd and lz4 may both begin with frames that are to be skipped. */
function firstFrame(head: Buffer): number {
  let at = 0;
  while (at + 8 <= head.length && head.readUInt32LE(at) >>> 4 === 0x184d2a5)
    at += 8 + head.readUInt32LE(at + 4);
  return at;
}

/** `.lzma` has no magic, but its header's values are narrow: properties, a round dictionary, a sane size. */
function isLzma(head: Buffer): boolean {
  if (head.length < 18 || head.readUInt8(0) >= 9 * 5 * 5 || head[13] !== 0) return false;
  const dictionary = head.readUInt32LE(1);
  const isRound =
    dictionary >= 4096 && (/^1{1,2}0+$/.test(dictionary.toString(2)) || dictionary % 2 ** 20 === 0);
  return isRound && (head.readBigInt64LE(5) === -1n || head.readUInt32LE(9) < 2 ** 12);
}

export const compressions: readonly Compression[] = [
  {
    id: 'gz',
    label: 'gzip',
    extensions: ['gz'],
    mimeTypes: ['application/gzip', 'application/x-gzip'],
    claimed: true,
    tar: { extensions: ['tar.gz', 'tgz'], mimeTypes: ['application/x-compressed-tar'] },
    recognises: (head) => startsWith(head, '\x1f\x8b\x08'),
    decode: lazily(async () => (await import('./compressed/gzip')).decodeGzip),
  },
  {
    id: 'bz2',
    label: 'bzip2',
    extensions: ['bz2'],
    mimeTypes: ['application/x-bzip2', 'application/x-bzip'],
    claimed: true,
    tar: {
      extensions: ['tar.bz2', 'tbz2', 'tbz'],
      mimeTypes: ['application/x-bzip2-compressed-tar', 'application/x-bzip-compressed-tar'],
    },
    recognises: (head) =>
      startsWith(head, 'BZh') && (startsWith(head, '1AY&SY', 4) || startsWith(head, '\x17rE8P', 4)),
    decode: bySevenZip('bzip2'),
  },
  {
    id: 'xz',
    label: 'xz',
    extensions: ['xz'],
    mimeTypes: ['application/x-xz'],
    claimed: true,
    tar: { extensions: ['tar.xz', 'txz'], mimeTypes: ['application/x-xz-compressed-tar'] },
    recognises: (head) => startsWith(head, '\xfd7zXZ\0'),
    decode: bySevenZip('xz'),
  },
  {
    id: 'zst',
    label: 'Zstandard',
    extensions: ['zst'],
    mimeTypes: ['application/zstd'],
    claimed: true,
    tar: { extensions: ['tar.zst', 'tzst'], mimeTypes: ['application/x-zstd-compressed-tar'] },
    recognises: (head) => startsWith(head, '\x28\xb5\x2f\xfd', firstFrame(head)),
    decode: bySevenZip('zstd'),
  },
  {
    id: 'lz4',
    label: 'LZ4',
    extensions: ['lz4'],
    mimeTypes: ['application/x-lz4'],
    claimed: true,
    tar: { extensions: ['tar.lz4'], mimeTypes: ['application/x-lz4-compressed-tar'] },
    recognises: (head) =>
      startsWith(head, '\x04\x22\x4d\x18', firstFrame(head)) || startsWith(head, '\x02\x21\x4c\x18'),
    decode: streaming(async () => (await import('./compressed/lz4')).decodeLz4),
  },
  {
    id: 'lz',
    label: 'lzip',
    extensions: ['lz'],
    mimeTypes: ['application/x-lzip'],
    claimed: true,
    tar: { extensions: ['tar.lz', 'tlz'], mimeTypes: ['application/x-lzip-compressed-tar'] },
    recognises: (head) => startsWith(head, 'LZIP\x01') || startsWith(head, 'LZIP\0'),
    decode: streaming(async () => (await import('./compressed/lzip')).decodeLzip),
  },
  {
    id: 'Z',
    label: 'compress',
    extensions: ['Z'],
    mimeTypes: ['application/x-compress'],
    claimed: true,
    tar: { extensions: ['tar.Z', 'taz'], mimeTypes: ['application/x-tarz'] },
    recognises: (head) => startsWith(head, '\x1f\x9d'),
    decode: streaming(async () => (await import('./compressed/lzw')).decodeLzw),
  },
  {
    id: 'lzma',
    label: 'LZMA',
    extensions: ['lzma'],
    mimeTypes: ['application/x-lzma'],
    claimed: true,
    tar: { extensions: ['tar.lzma'], mimeTypes: ['application/x-lzma-compressed-tar'] },
    recognises: isLzma,
    decode: bySevenZip('lzma'),
  },
];

export function tarTypeOf({ id, label, tar }: Compression): FileType {
  return { id: `tar.${id}`, label: `tar with ${label}`, claimed: true, ...tar };
}
