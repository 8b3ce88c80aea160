// Decodes one bzip2 block, with the WebAssembly that is built from src/wasm/bzip2.
import { readFileSync } from 'node:fs';
import { wasmFile } from '../runtime';

/** The most that the decoder takes in, and gives out, at once. No usual compressor makes a longer block. */
export const LONGEST_BLOCK = 1 << 20;
export const ROOM_SIZE = 2 << 20;

export interface BlockTask {
  /** `ROOM_SIZE` bytes that begin with the block. The decoded bytes are written over it. */
  readonly room: Uint8Array;
  /** In bits: from after the block's mark and CRC to the next mark. */
  readonly start: number;
  readonly end: number;
  readonly level: number;
  readonly crc: number;
}

export interface DecodedBlock {
  readonly length: number;
  /** What did not fit in the room, for `expandRest`. A block can grow to 46 MB. */
  readonly rest: Uint8Array;
}

interface Global {
  readonly value: number;
}

interface Stages {
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly INPUT: Global;
  readonly TEXT: Global;
  readonly OUTPUT: Global;
  readonly expandedTo: Global;
  decodeText(start: number, end: number, level: number): number;
  expandRuns(start: number, end: number): number;
  crcOfOutput(length: number, crc: number): number;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Stages };
};

let tried: { readonly stages: Stages | undefined } | undefined;

/** Undefined on a processor without SIMD instructions, or where the address space is limited. */
function load(): Stages | undefined {
  const code = readFileSync(wasmFile('bzip2'));
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
  } catch {
    return undefined;
  }
}

const bytesAt = ({ memory }: Stages, address: Global, length: number): Uint8Array =>
  new Uint8Array(memory.buffer, address.value, length);

/** Undefined unless the block is sound, has its CRC and ends where it should, and this thread can decode it. */
export function decodeBlock({ room, start, end, level, crc }: BlockTask): DecodedBlock | undefined {
  const { stages } = (tried ??= { stages: load() });
  if (!stages) return undefined;
  bytesAt(stages, stages.INPUT, LONGEST_BLOCK).set(room.subarray(0, Math.ceil(end / 8)));
  const textLength = stages.decodeText(start, end, level);
  if (textLength === 0) return undefined;

  const length = stages.expandRuns(0, textLength);
  room.set(bytesAt(stages, stages.OUTPUT, length));
  const rest = bytesAt(stages, stages.TEXT, textLength).slice(stages.expandedTo.value);
  let sum = stages.crcOfOutput(length, 0);
  while (stages.expandedTo.value < textLength)
    sum = stages.crcOfOutput(stages.expandRuns(stages.expandedTo.value, textLength), sum);
  return sum >>> 0 === crc ? { length, rest } : undefined;
}

/** The rest of a block, on a thread that has decoded one. Each piece must be copied at once. */
export function* expandRest(rest: Uint8Array): Generator<Uint8Array> {
  const stages = tried?.stages;
  if (!stages) throw new Error('The bzip2 decoder has not been loaded.');
  for (let left = rest; left.length > 0;) {
    bytesAt(stages, stages.TEXT, left.length).set(left);
    const length = stages.expandRuns(0, left.length);
    left = left.subarray(stages.expandedTo.value);
    yield bytesAt(stages, stages.OUTPUT, length);
  }
}
