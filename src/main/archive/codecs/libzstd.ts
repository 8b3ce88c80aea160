import type { KoffiFunc } from 'koffi';
import { CHUNK_SIZE } from '../io/range';
import { outcomeOfHint, type Step, type StreamDecoder } from './stream-decoder';
import { addressOf, offThread, systemLibrary } from './system-library';

type Bytes = Uint8Array;
/** An address, a length, and how much of that has been used. */
type Cursor = BigUint64Array;

/** A result is a length, or the negative of an error's number. */
export interface Libzstd {
  readonly newCompressor: () => bigint;
  readonly freeCompressor: (compressor: bigint) => number;
  readonly setParameter: (compressor: bigint, parameter: number, value: number) => number;
  readonly compressBound: (length: number) => number;
  readonly compress: KoffiFunc<
    (compressor: bigint, output: Bytes, room: number, input: Bytes, length: number) => number
  >;
  readonly newDecoder: () => bigint | null;
  readonly freeDecoder: (decoder: bigint) => number;
  readonly decode: KoffiFunc<(decoder: bigint, output: Cursor, input: Cursor) => number>;
  readonly errorName: (result: number) => string;
}

export const libzstd = systemLibrary({ linux: 'libzstd.so.1' }, (library): Libzstd => ({
  newCompressor: library.func('void *ZSTD_createCCtx()'),
  freeCompressor: library.func('int64_t ZSTD_freeCCtx(void *)'),
  setParameter: library.func('int64_t ZSTD_CCtx_setParameter(void *, int, int)'),
  compressBound: library.func('int64_t ZSTD_compressBound(size_t)'),
  compress: library.func('int64_t ZSTD_compress2(void *, void *, size_t, void *, size_t)'),
  newDecoder: library.func('void *ZSTD_createDCtx()'),
  freeDecoder: library.func('int64_t ZSTD_freeDCtx(void *)'),
  decode: library.func('int64_t ZSTD_decompressStream(void *, void *, void *)'),
  errorName: library.func('const char *ZSTD_getErrorName(int64_t)'),
}));

const cursorIn = (bytes: Bytes): Cursor => BigUint64Array.of(addressOf(bytes), BigInt(bytes.length), 0n);

/** A decoder of frames, where the system has the library. It refuses a window of over 128 MiB. */
export function nativeZstdDecoder(): StreamDecoder | undefined {
  const library = libzstd();
  const decoder = library?.newDecoder();
  if (!library || !decoder) return undefined;
  return {
    stepSize: CHUNK_SIZE,
    async step(input, output): Promise<Step> {
      const [from, to] = [cursorIn(input), cursorIn(output)];
      const hint = await offThread(library.decode, decoder, to, from);
      return { read: Number(from[2]), written: Number(to[2]), outcome: outcomeOfHint(hint) };
    },
    close: () => void library.freeDecoder(decoder),
  };
}
