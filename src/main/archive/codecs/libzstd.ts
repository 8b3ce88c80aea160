import type { KoffiFunc } from 'koffi';
import { systemLibrary } from './system-library';

type Bytes = Uint8Array;

/** A result is a length, or the negative of an error's number. */
export interface Libzstd {
  readonly newCompressor: () => bigint;
  readonly freeCompressor: (compressor: bigint) => number;
  readonly setParameter: (compressor: bigint, parameter: number, value: number) => number;
  readonly compressBound: (length: number) => number;
  readonly compress: KoffiFunc<
    (compressor: bigint, output: Bytes, room: number, input: Bytes, length: number) => number
  >;
  readonly errorName: (result: number) => string;
}

export const libzstd = systemLibrary({ linux: 'libzstd.so.1' }, (library): Libzstd => ({
  newCompressor: library.func('void *ZSTD_createCCtx()'),
  freeCompressor: library.func('int64_t ZSTD_freeCCtx(void *)'),
  setParameter: library.func('int64_t ZSTD_CCtx_setParameter(void *, int, int)'),
  compressBound: library.func('int64_t ZSTD_compressBound(size_t)'),
  compress: library.func('int64_t ZSTD_compress2(void *, void *, size_t, void *, size_t)'),
  errorName: library.func('const char *ZSTD_getErrorName(int64_t)'),
}));
