import type { KoffiFunc } from 'koffi';
import { CHUNK_SIZE } from '../io/range';
import type { Step, StreamDecoder } from './stream-decoder';
import { addressOf, offThread, systemLibrary } from './system-library';

interface Isal {
  readonly crc32: (crc: number, bytes: Uint8Array, length: number) => number;
  readonly initInflate: (state: Buffer) => void;
  /** Negative for damage. */
  readonly inflate: KoffiFunc<(state: Buffer) => number>;
}

/** Offsets in `struct inflate_state`. */
const STATE = { output: 0, room: 8, input: 16, inputLeft: 32, bitsHeld: 36, phase: 21_160 } as const;
/** The structure takes 87,368 bytes in version 2.30. The rest is a margin for later versions. */
const STATE_SIZE = 128 * 1024;
const FINISHED = 5;

/** Intel's storage library, which `igzip` is made of. Unlike libdeflate, it inflates in steps. */
export const isal = systemLibrary({ linux: 'libisal.so.2' }, (library): Isal => ({
  crc32: library.func('uint32_t crc32_gzip_refl(uint32_t, void *, uint64_t)'),
  initInflate: library.func('void isal_inflate_init(void *)'),
  inflate: library.func('int isal_inflate(void *)'),
}));

/** A decoder of one raw deflate stream, where the system has the library. */
export function nativeInflater(): StreamDecoder | undefined {
  const library = isal();
  if (!library) return undefined;
  const state = Buffer.alloc(STATE_SIZE);
  library.initInflate(state);
  return {
    stepSize: CHUNK_SIZE,
    async step(input, output): Promise<Step> {
      state.writeBigUInt64LE(addressOf(input), STATE.input);
      state.writeUInt32LE(input.length, STATE.inputLeft);
      state.writeBigUInt64LE(addressOf(output), STATE.output);
      state.writeUInt32LE(output.length, STATE.room);
      const status = await offThread(library.inflate, state);
      const hasEnded = state.readUInt32LE(STATE.phase) === FINISHED;
      // ISA-L reads whole words, so it may have consumed bytes past the end of the stream.
      const excess = hasEnded ? state.readInt32LE(STATE.bitsHeld) >> 3 : 0;
      return {
        read: input.length - state.readUInt32LE(STATE.inputLeft) - excess,
        written: output.length - state.readUInt32LE(STATE.room),
        outcome: status < 0 ? 'refused' : hasEnded ? 'ended' : 'unfinished',
      };
    },
    close: () => undefined,
  };
}
