import { startsWith, type Chunks } from '../io/chunks';
import { readRange } from '../io/range';
import { isSkippableFrame, MAGIC, startsAsBzip2 } from './compressed/signatures';
import type { Compression, Decoding, FileType } from './format';

type Decode = Compression['decode'];

const lazily = (load: () => Promise<Decode>): Decode =>
  async function* (...args) {
    return yield* (await load())(...args);
  };

const streaming = (load: () => Promise<(input: Chunks) => Decoding>): Decode =>
  async function* (source, start) {
    return start + (yield* (await load())(readRange(source, start)));
  };

/** zstd and lz4 may both begin with frames that are to be skipped. */
function firstFrame(head: Buffer): number {
  let at = 0;
  while (at + 8 <= head.length && isSkippableFrame(head.readUInt32LE(at)))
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

/** Its streams have no signature, so it is tried where a file's name suggests it. */
export const brotli: Compression = {
  id: 'br',
  label: 'Brotli',
  extensions: ['br'],
  mimeTypes: [],
  claimed: false,
  tar: { extensions: ['tar.br'], mimeTypes: [] },
  recognises: () => false,
  decode: lazily(async () => (await import('./compressed/brotli')).decodeBrotli),
};

export const compressions: readonly Compression[] = [
  {
    id: 'gz',
    label: 'gzip',
    extensions: ['gz'],
    mimeTypes: ['application/gzip', 'application/x-gzip'],
    claimed: true,
    tar: { extensions: ['tar.gz', 'tgz'], mimeTypes: ['application/x-compressed-tar'] },
    magic: MAGIC.gzip,
    recognises: (head) => startsWith(head, MAGIC.gzip),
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
    magic: MAGIC.bzip2,
    recognises: startsAsBzip2,
    decode: lazily(async () => (await import('./compressed/bzip2')).decodeBzip2),
  },
  {
    id: 'xz',
    label: 'xz',
    extensions: ['xz'],
    mimeTypes: ['application/x-xz'],
    claimed: true,
    tar: { extensions: ['tar.xz', 'txz'], mimeTypes: ['application/x-xz-compressed-tar'] },
    magic: MAGIC.xz,
    recognises: (head) => startsWith(head, MAGIC.xz),
    decode: lazily(async () => (await import('./compressed/xz')).decodeXz),
  },
  {
    id: 'zst',
    label: 'Zstandard',
    extensions: ['zst'],
    mimeTypes: ['application/zstd'],
    claimed: true,
    tar: { extensions: ['tar.zst', 'tzst'], mimeTypes: ['application/x-zstd-compressed-tar'] },
    magic: MAGIC.zstd,
    recognises: (head) => startsWith(head, MAGIC.zstd, firstFrame(head)),
    decode: lazily(async () => (await import('./compressed/zstd')).decodeZstd),
  },
  {
    id: 'lz4',
    label: 'LZ4',
    extensions: ['lz4'],
    mimeTypes: ['application/x-lz4'],
    claimed: true,
    tar: { extensions: ['tar.lz4'], mimeTypes: ['application/x-lz4-compressed-tar'] },
    magic: MAGIC.lz4,
    recognises: (head) => startsWith(head, MAGIC.lz4, firstFrame(head)) || startsWith(head, MAGIC.legacyLz4),
    decode: lazily(async () => (await import('./compressed/lz4')).decodeLz4),
  },
  {
    id: 'lz',
    label: 'lzip',
    extensions: ['lz'],
    mimeTypes: ['application/x-lzip'],
    claimed: true,
    tar: { extensions: ['tar.lz', 'tlz'], mimeTypes: ['application/x-lzip-compressed-tar'] },
    magic: MAGIC.lzip,
    recognises: (head) => startsWith(head, MAGIC.lzip) && (head[4] === 0 || head[4] === 1),
    decode: lazily(async () => (await import('./compressed/lzip')).decodeLzip),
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
    decode: lazily(async () => (await import('./compressed/lzma')).decodeLzma),
  },
  brotli,
  {
    id: 'pbzx',
    label: 'pbzx',
    extensions: ['pbzx'],
    mimeTypes: [],
    claimed: false,
    recognises: (head) => startsWith(head, MAGIC.pbzx),
    decode: lazily(async () => (await import('./compressed/pbzx')).decodePbzx),
  },
];

export const compressionOf = (head: Buffer): Compression | undefined =>
  compressions.find((compression) => compression.recognises(head));

export function tarTypeOf({ id, label, claimed, tar }: Compression): FileType {
  return { id: `tar.${id}`, label: `tar + ${label}`, claimed, extensions: [], mimeTypes: [], ...tar };
}
