import { createXXHash32, type IHasher } from 'hash-wasm';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { startsWith, type Chunks } from '../../io/chunks';
import type { Decoding } from '../format';
import { decodeWith, OUTPUT_CHUNK, takeUpTo } from './lz-input';
import { decodeBlock, OVERSHOOT } from './lz4-block';
import { checkEnd, isSkippableFrame, MAGIC } from './signatures';

const LEGACY_BLOCK = 8 << 20;
const LARGEST_LEGACY_INPUT = LEGACY_BLOCK + Math.floor(LEGACY_BLOCK / 255) + 16;
const HISTORY = 1 << 16;
const STORED_BLOCK = 0x80000000;

interface FrameHeader {
  readonly blockSize: number;
  /** Matches may reach into earlier blocks. */
  readonly linked: boolean;
  readonly blockChecksums: boolean;
  readonly contentChecksum: boolean;
  readonly contentSize: number | undefined;
}

/** A frame's contents are hashed across blocks, each of which has a checksum of its own. */
interface Hashers {
  readonly block: IHasher;
  readonly content: IHasher;
}

const digestOf = (hasher: IHasher): number => parseInt(hasher.digest(), 16);

/** Collects decoded blocks behind the history that the next one may refer to. */
class BlockWindow {
  lastWasShort: boolean = false;
  readonly #bytes: Buffer;
  readonly #blockSize: number;
  readonly #linked: boolean;
  #taken: number = 0;
  #end: number = 0;

  constructor(blockSize: number, linked: boolean) {
    this.#bytes = Buffer.allocUnsafe(HISTORY + OUTPUT_CHUNK + blockSize + OVERSHOOT);
    this.#blockSize = blockSize;
    this.#linked = linked;
  }

  get isFull(): boolean {
    return this.#end - this.#taken >= OUTPUT_CHUNK;
  }

  /** Adds a block of `length` bytes. What decodes of a cut or damaged block is kept. */
  add(block: Buffer, length: number, stored: boolean): void {
    const start = this.#end;
    const { end, complete } = stored
      ? { end: start + block.copy(this.#bytes, start), complete: true }
      : decodeBlock(block, this.#bytes, this.#linked ? 0 : start, start, start + this.#blockSize);
    this.#end = end;
    this.lastWasShort = end - start < this.#blockSize;
    if (block.length < length) throw failure('truncated');
    if (!complete) throw failure('damaged');
  }

  *take(): Iterable<Buffer> {
    for (let at = this.#taken; at < this.#end; at += OUTPUT_CHUNK) {
      yield Buffer.from(this.#bytes.subarray(at, Math.min(at + OUTPUT_CHUNK, this.#end)));
    }
    const kept = Math.min(this.#end, HISTORY);
    this.#bytes.copyWithin(0, this.#end - kept, this.#end);
    this.#taken = this.#end = kept;
  }
}

/** Calls `addBlock` until it finds no more, and yields all that it added, also before a failure. */
async function* decodeBlocks(window: BlockWindow, addBlock: () => Promise<boolean>): Chunks {
  for (let more = true; more;) {
    try {
      more = await addBlock();
    } catch (error) {
      yield* window.take();
      throw error;
    }
    if (window.isFull || !more) yield* window.take();
  }
}

const takeUInt32 = async (input: ByteReader): Promise<number> => (await input.take(4)).readUInt32LE();

async function readFrameHeader(input: ByteReader, hasher: IHasher): Promise<FrameHeader> {
  const flags = (await input.peek(1))[0] ?? 0;
  const hasSize = (flags & 0x08) !== 0;
  const hasDictionary = (flags & 0x01) !== 0;
  const descriptor = await input.take(2 + (hasSize ? 8 : 0) + (hasDictionary ? 4 : 0));
  const [checksum] = await input.take(1);
  if (checksum !== ((digestOf(hasher.init().update(descriptor)) >> 8) & 0xff)) throw failure('bad-checksum');
  const sizeCode = descriptor.readUInt8(1) >> 4;
  if (flags >> 6 !== 1 || sizeCode < 4 || sizeCode > 7) throw failure('damaged');
  if (hasDictionary) throw failure('unsupported-method', { detail: 'LZ4 -D' });
  return {
    blockSize: 1 << (8 + 2 * sizeCode),
    linked: (flags & 0x20) === 0,
    blockChecksums: (flags & 0x10) !== 0,
    contentChecksum: (flags & 0x04) !== 0,
    contentSize: hasSize ? Number(descriptor.readBigUInt64LE(2)) : undefined,
  };
}

async function* decodeFrame(input: ByteReader, hashers: Hashers): Chunks {
  await input.take(MAGIC.lz4.length);
  const header = await readFrameHeader(input, hashers.block);
  const window = new BlockWindow(header.blockSize, header.linked);
  const addBlock = async (): Promise<boolean> => {
    const word = await takeUInt32(input);
    if (word === 0) return false;
    const length = word % STORED_BLOCK;
    if (length > header.blockSize) throw failure('damaged');
    const block = await takeUpTo(input, length);
    if (header.blockChecksums && block.length === length) {
      if ((await takeUInt32(input)) !== digestOf(hashers.block.init().update(block)))
        throw failure('bad-checksum');
    }
    window.add(block, length, word >= STORED_BLOCK);
    return true;
  };

  const content = header.contentChecksum ? hashers.content.init() : undefined;
  let size = 0;
  for await (const chunk of decodeBlocks(window, addBlock)) {
    content?.update(chunk);
    size += chunk.length;
    yield chunk;
  }
  if (content && (await takeUInt32(input)) !== digestOf(content)) throw failure('bad-checksum');
  if (size !== (header.contentSize ?? size)) throw failure('damaged');
}

/** A legacy frame has no end mark: it runs until the input ends or a length is too large to be one. */
async function* decodeLegacyFrame(input: ByteReader): Chunks {
  await input.take(MAGIC.legacyLz4.length);
  const window = new BlockWindow(LEGACY_BLOCK, false);
  yield* decodeBlocks(window, async () => {
    const next = await input.peek(5);
    // Linux kernel images end with their unpacked size, in four bytes.
    if (next.length === 0 || next.length === 4) return false;
    if (next.length < 4) throw failure('truncated');
    const length = next.readUInt32LE();
    if (length === 0 || length > LARGEST_LEGACY_INPUT) return false;
    // A gzip header can pass for a length, but only the last block is short.
    if (window.lastWasShort && startsWith(next, MAGIC.gzip)) return false;
    await input.take(4);
    window.add(await takeUpTo(input, length), length, false);
    return true;
  });
}

async function skipFrame(input: ByteReader): Promise<void> {
  const length = (await input.take(8)).readUInt32LE(4);
  await input.skipTo(input.position + length);
}

async function* decodeFrames(input: ByteReader): Chunks {
  const hashers = { block: await createXXHash32(), content: await createXXHash32() };
  for (;;) {
    const magic = await input.peek(4);
    if (startsWith(magic, MAGIC.lz4)) yield* decodeFrame(input, hashers);
    else if (startsWith(magic, MAGIC.legacyLz4)) yield* decodeLegacyFrame(input);
    else if (magic.length === 4 && isSkippableFrame(magic.readUInt32LE())) await skipFrame(input);
    else return checkEnd(magic, MAGIC.lz4, input.position === 0);
  }
}

/** Decodes an `.lz4` file: any run of standard, legacy and skippable frames. */
export function decodeLz4Frames(chunks: Chunks): Decoding {
  return decodeWith(chunks, decodeFrames);
}
