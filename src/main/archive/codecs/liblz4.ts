import type { KoffiFunc } from 'koffi';
import { outcomeOfHint, type Step, type StreamDecoder } from './stream-decoder';
import { offThread, systemLibrary } from './system-library';

/** An in-out parameter: the bytes available before the call, and the bytes used after it. */
type Length = BigUint64Array;

interface Liblz4 {
  readonly newDecoder: (decoder: BigUint64Array, version: number) => number;
  readonly freeDecoder: (decoder: bigint) => number;
  readonly decode: KoffiFunc<
    (decoder: bigint, output: Buffer, room: Length, input: Buffer, length: Length, options: null) => number
  >;
}

const VERSION = 100;
/** liblz4 decodes a block whole, so a step is as large as the largest block. */
const LARGEST_BLOCK = 4 << 20;

export const liblz4 = systemLibrary({ linux: 'liblz4.so.1' }, (library): Liblz4 => ({
  newDecoder: library.func('int64_t LZ4F_createDecompressionContext(void *, unsigned int)'),
  freeDecoder: library.func('int64_t LZ4F_freeDecompressionContext(void *)'),
  decode: library.func('int64_t LZ4F_decompress(void *, void *, void *, void *, void *, void *)'),
}));

/** A decoder of standard and skippable frames, where the system has the library. */
export function nativeLz4Decoder(): StreamDecoder | undefined {
  const library = liblz4();
  const made = new BigUint64Array(1);
  if (library?.newDecoder(made, VERSION) !== 0) return undefined;
  const [decoder = 0n] = made;
  return {
    stepSize: LARGEST_BLOCK,
    async step(input, output): Promise<Step> {
      const read = BigUint64Array.of(BigInt(input.length));
      const written = BigUint64Array.of(BigInt(output.length));
      const hint = await offThread(library.decode, decoder, output, written, input, read, null);
      return { read: Number(read[0]), written: Number(written[0]), outcome: outcomeOfHint(hint) };
    },
    close: () => void library.freeDecoder(decoder),
  };
}
