import {
  type BlockTask,
  decodeBlock,
  type DecodedBlock,
  expandRest,
  ROOM_SIZE,
} from '../../codecs/bzip2-block';
import { chunkPool, shortened } from '../../io/chunk-pool';
import type { ByteSource } from '../../io/source';
import { spareCores, type WorkerKind, WorkerPool } from '../../io/worker-pool';
import { type PackedBlock, packedBlocks } from './bzip2-blocks';

export const bzip2Worker: WorkerKind<BlockTask, DecodedBlock | undefined> = { name: 'bzip2' };

/** A short stream, or a peek, is over before a thread would have started. */
const BLOCKS_BEFORE_THREADS = 3;
/** Small files hold up the reader and large ones the decoders. A lead evens that out. */
const LEAD = 8;

interface Started {
  readonly room: Uint8Array;
  readonly decoded: Promise<DecodedBlock | undefined> | DecodedBlock | undefined;
}

/**
 * Decodes the blocks on every core, and yields only those that have their CRC. Returns where the last stream
 * ends, or undefined on coming to anything damaged or unusual.
 */
export async function* decodeSideBySide(
  source: ByteSource,
  start: number,
): AsyncGenerator<Buffer, number | undefined> {
  const pool = new WorkerPool(bzip2Worker, spareCores() + 1);
  const allocate = chunkPool();
  const spareRooms: Uint8Array[] = [];
  const started: Started[] = [];

  function begin({ bytes, ...facts }: PackedBlock, isHere: boolean): Started {
    const room = spareRooms.pop() ?? new Uint8Array(new SharedArrayBuffer(ROOM_SIZE));
    room.set(bytes);
    if (isHere) return { room, decoded: decodeBlock({ room, ...facts }) };
    const decoded = pool.run({ room, ...facts });
    decoded.catch(() => undefined); // Thrown when its turn comes.
    return { room, decoded };
  }

  function chunkOf(bytes: Uint8Array): Buffer {
    const chunk = allocate(ROOM_SIZE);
    chunk.set(bytes);
    return shortened(chunk, bytes.length);
  }

  try {
    const blocks = packedBlocks(source, start);
    for (let next = blocks.next(), done = 0; ; done++) {
      const isHere = done < BLOCKS_BEFORE_THREADS;
      for (; !next.done && started.length < (isHere ? 1 : 2 * pool.size + LEAD); next = blocks.next())
        started.push(begin(next.value, isHere));
      const first = started.shift();
      if (!first) return next.done ? next.value : undefined;
      const block = await first.decoded;
      if (!block) return undefined;
      yield chunkOf(first.room.subarray(0, block.length));
      spareRooms.push(first.room);
      for (const piece of expandRest(block.rest)) yield chunkOf(piece);
    }
  } finally {
    await pool.close();
  }
}
