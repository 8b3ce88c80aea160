import { crc32 } from '../../../codecs/crc32';
import { nativeInflater } from '../../../codecs/isal';
import type { StreamDecoder } from '../../../codecs/stream-decoder';
import { OrderedQueue } from '../../../create/ordered-queue';
import { failure } from '../../../errors';
import { type Chunks, NO_BYTES } from '../../../io/chunks';
import type { Compressor } from './compressor';
import { decodeInSteps } from './decode-in-steps';
import { Deflater } from './deflater';

/** Deflate, with no name or time, made on Unix. */
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);
const TRAILER_LENGTH = 8;

/** Accumulates the CRC and size for a gzip member's trailer. */
class Trailer {
  #checksum: number = 0;
  #size: number = 0;

  add(bytes: Buffer): void {
    if (bytes.length > 0) this.#checksum = crc32(bytes, this.#checksum);
    this.#size += bytes.length;
  }

  encode(): Buffer {
    const trailer = Buffer.alloc(TRAILER_LENGTH);
    trailer.writeUInt32LE(this.#checksum, 0);
    trailer.writeUInt32LE(this.#size % 2 ** 32, 4);
    return trailer;
  }
}

async function* gunzip(inflater: StreamDecoder, written: Chunks): Chunks {
  let held: Buffer = NO_BYTES;
  /** What lies between the header and the trailer. Any chunk may prove the last, so its end is held back. */
  async function* deflated(): Chunks {
    let start: number = HEADER.length;
    for await (const chunk of written) {
      held = Buffer.concat([held, chunk]);
      if (held.length < start + TRAILER_LENGTH) continue;
      if (start > 0 && !held.subarray(0, start).equals(HEADER)) throw failure('damaged');
      yield held.subarray(start, -TRAILER_LENGTH);
      held = held.subarray(-TRAILER_LENGTH);
      start = 0;
    }
  }
  const trailer = new Trailer();
  for await (const chunk of decodeInSteps(inflater, deflated())) {
    trailer.add(chunk);
    yield chunk;
  }
  if (!held.equals(trailer.encode())) throw failure('bad-checksum');
}

/** One member, as some readers stop after the first. */
export const gzip: Compressor = {
  async compress(file, job, fill) {
    const queue = new OrderedQueue();
    const deflater = new Deflater(job.level, queue);
    const trailer = new Trailer();
    try {
      file.write(HEADER);
      const stream = deflater.stream(
        (deflated) => file.write(deflated),
        (block) => trailer.add(block),
      );
      await fill(stream);
      await stream.end();
      await queue.drain();
    } finally {
      await deflater.close();
    }
    file.write(trailer.encode());
  },

  decompressor() {
    const inflater = nativeInflater();
    return inflater && ((written) => gunzip(inflater, written));
  },
};
