import { crc32 } from 'node:zlib';
import { OrderedQueue } from '../../../create/ordered-queue';
import { Deflater } from './deflater';
import type { Compressor } from './compressor';

/** Deflate, with no name or time, made on Unix. */
const HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);

export const gzip: Compressor = async (file, job, fill) => {
  const queue = new OrderedQueue();
  const deflater = new Deflater(job.level, queue);
  let checksum = 0;
  let size = 0;
  try {
    file.write(HEADER);
    const stream = deflater.stream((deflated) => file.write(deflated));
    await fill((bytes) => {
      if (bytes.length > 0) checksum = crc32(bytes, checksum);
      size += bytes.length;
      return stream.write(bytes);
    });
    await stream.end();
    await queue.drain();
  } finally {
    await deflater.close();
  }
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(size % 2 ** 32, 4);
  file.write(trailer);
};
