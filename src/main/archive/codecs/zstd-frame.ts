import zlib from 'node:zlib';
import { type Allocate, freshBuffer } from '../io/buffers';
import { libzstd, type Libzstd } from './libzstd';
import { offThread } from './system-library';

/** Makes one zstd frame with a checksum, on Node's thread pool. `block` must not change meanwhile. */
export type CompressFrame = (block: Uint8Array, level: number, allocate?: Allocate) => Promise<Buffer>;

/** Part of `node:zlib` from Node 22.15 on. */
interface ZlibWithZstd {
  zstdCompress(
    block: Uint8Array,
    options: { params: Record<number, number>; chunkSize: number },
    done: (error: Error | null, frame: Buffer) => void,
  ): void;
}

const PARAMETER = { level: 100, checksum: 201 } as const;

const hasZstd = (module: object): module is ZlibWithZstd => 'zstdCompress' in module;

async function byLibzstd(
  library: Libzstd,
  block: Uint8Array,
  level: number,
  allocate: Allocate = freshBuffer,
): Promise<Buffer> {
  const frame = allocate(library.compressBound(block.length));
  const compressor = library.newCompressor();
  try {
    library.setParameter(compressor, PARAMETER.level, level);
    library.setParameter(compressor, PARAMETER.checksum, 1);
    const length = await offThread(library.compress, compressor, frame, frame.length, block, block.length);
    if (length < 0) throw new Error(library.errorName(length));
    return frame.subarray(0, length);
  } finally {
    library.freeCompressor(compressor);
  }
}

function byNode(module: ZlibWithZstd, block: Uint8Array, level: number): Promise<Buffer> {
  const options = { params: { [PARAMETER.level]: level, [PARAMETER.checksum]: 1 }, chunkSize: 1 << 20 };
  return new Promise((resolve, reject) => {
    module.zstdCompress(block, options, (error, frame) => (error ? reject(error) : resolve(frame)));
  });
}

/** The system's zstd or else Node's. Undefined where there is neither. */
export function nativeZstdCompressor(): CompressFrame | undefined {
  const library = libzstd();
  if (library) return (...task) => byLibzstd(library, ...task);
  const module: object = zlib;
  return hasZstd(module) ? (block, level) => byNode(module, block, level) : undefined;
}
