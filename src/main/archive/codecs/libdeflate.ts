import type { KoffiFunc } from 'koffi';
import { systemLibrary } from './system-library';

type Bytes = Uint8Array;

interface Libdeflate {
  readonly newDecompressor: () => bigint;
  readonly freeDecompressor: (decompressor: bigint) => void;
  /** Zero on success. */
  readonly decompress: (
    decompressor: bigint,
    input: Bytes,
    length: number,
    output: Bytes,
    room: number,
    written: BigUint64Array,
  ) => number;
  readonly newCompressor: (level: number) => bigint;
  readonly freeCompressor: (compressor: bigint) => void;
  /** The length of the output, or zero if it does not fit. */
  readonly compress: KoffiFunc<
    (compressor: bigint, input: Bytes, length: number, output: Bytes, room: number) => number
  >;
  readonly crc32: (crc: number, bytes: Bytes, length: number) => number;
}

/** About twice as fast as zlib both ways, but only for a whole stream at once. */
export const libdeflate = systemLibrary({ linux: 'libdeflate.so.0' }, (library): Libdeflate => ({
  newDecompressor: library.func('void *libdeflate_alloc_decompressor()'),
  freeDecompressor: library.func('void libdeflate_free_decompressor(void *)'),
  decompress: library.func(
    'int libdeflate_deflate_decompress(void *, void *, size_t, void *, size_t, void *)',
  ),
  newCompressor: library.func('void *libdeflate_alloc_compressor(int)'),
  freeCompressor: library.func('void libdeflate_free_compressor(void *)'),
  compress: library.func('size_t libdeflate_deflate_compress(void *, void *, size_t, void *, size_t)'),
  crc32: library.func('uint32_t libdeflate_crc32(uint32_t, void *, size_t)'),
}));
