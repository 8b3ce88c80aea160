import { compress, init } from '@bokuweb/zstd-wasm';
import { xxhash64 } from 'hash-wasm';
import { serveTasks } from '../../../io/worker-pool';
import { zstdWorker, type ZstdTask } from './zstd';

const DESCRIPTOR_OFFSET = 4;
const HAS_CHECKSUM = 0x04;

const loaded = init();

/** The library cannot be asked for a checksum, without which damage would go unnoticed. So one is added. */
async function checkedFrame({ block, level }: ZstdTask): Promise<Buffer<ArrayBuffer>> {
  await loaded;
  const bare = compress(block, level);
  const frame = Buffer.allocUnsafeSlow(bare.length + 4);
  frame.set(bare);
  frame.writeUInt8(frame.readUInt8(DESCRIPTOR_OFFSET) | HAS_CHECKSUM, DESCRIPTOR_OFFSET);
  frame.writeUInt32LE(parseInt((await xxhash64(block)).slice(-8), 16), bare.length);
  return frame;
}

serveTasks(zstdWorker, checkedFrame, (frame) => [frame.buffer]);
