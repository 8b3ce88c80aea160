// Whole raw deflate streams in one call: by libdeflate where the system has it, and by zlib elsewhere.
import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { libdeflate } from './libdeflate';

const written = new BigUint64Array(1);

function copyIfFits(bytes: Buffer, output: Uint8Array): number | undefined {
  return bytes.length > output.length ? undefined : bytes.copy(output);
}

function inflateByZlib(input: Uint8Array, output: Uint8Array): number | undefined {
  const room = output.length + 1;
  const chunkSize = Math.max(room, constants.Z_MIN_CHUNK);
  try {
    return copyIfFits(inflateRawSync(input, { chunkSize, maxOutputLength: room }), output);
  } catch {
    return undefined;
  }
}

/** Returns the length of the output, or undefined if the stream is damaged, cut or too long for `output`. */
export function inflateInto(input: Uint8Array, output: Uint8Array): number | undefined {
  const library = libdeflate();
  if (!library) return inflateByZlib(input, output);
  const decompressor = library.newDecompressor();
  const status = library.decompress(decompressor, input, input.length, output, output.length, written);
  library.freeDecompressor(decompressor);
  return status === 0 ? Number(written[0]) : undefined;
}

/** Returns the length of the output, or undefined if it is too long for `output`. Levels go from 1 to 9. */
export function deflateInto(input: Uint8Array, output: Uint8Array, level: number): number | undefined {
  const library = libdeflate();
  if (!library) return copyIfFits(deflateRawSync(input, { level }), output);
  const compressor = library.newCompressor(level);
  const length = library.compress(compressor, input, input.length, output, output.length);
  library.freeCompressor(compressor);
  return length || undefined;
}
