import zlib from 'node:zlib';
import { type Allocate, freshBuffer } from '../io/buffers';
import { libzstd, type Libzstd } from './libzstd';
import { offThread } from './system-library';

/** The logs are of the sizes of zstd's two tables of earlier matches. The level decides any that is unset. */
export interface ZstdSettings {
  readonly level: number;
  readonly hashLog?: number;
  readonly chainLog?: number;
}

export interface FrameCompressor {
  /** Makes one zstd frame with a checksum, on another thread. `block` must not change meanwhile. */
  compress(block: Uint8Array, allocate?: Allocate): Promise<Uint8Array>;
  close(): Promise<void> | void;
}

/** Part of `node:zlib` from Node 22.15 on. */
interface ZlibWithZstd {
  zstdCompress(
    block: Uint8Array,
    options: { params: Record<number, number>; chunkSize: number },
    done: (error: Error | null, frame: Buffer) => void,
  ): void;
}

const PARAMETER = { level: 100, hashLog: 102, chainLog: 103, checksum: 201 } as const;

const parametersOf = ({ level, hashLog = 0, chainLog = 0 }: ZstdSettings): [number, number][] => [
  [PARAMETER.level, level],
  [PARAMETER.hashLog, hashLog],
  [PARAMETER.chainLog, chainLog],
  [PARAMETER.checksum, 1],
];

const hasZstd = (module: object): module is ZlibWithZstd => 'zstdCompress' in module;

/** A context serves one frame at a time. It is kept for the next, since its tables are megabytes of fresh memory. */
function byLibzstd(library: Libzstd, settings: ZstdSettings): FrameCompressor {
  const idle: bigint[] = [];
  let isClosed = false;
  function freeIdle(): void {
    for (const context of idle.splice(0)) library.freeCompressor(context);
  }
  return {
    async compress(block, allocate = freshBuffer) {
      const frame = allocate(library.compressBound(block.length));
      const context = idle.pop() ?? library.newCompressor();
      try {
        for (const [parameter, value] of parametersOf(settings))
          library.setParameter(context, parameter, value);
        const length = await offThread(library.compress, context, frame, frame.length, block, block.length);
        if (length < 0) throw new Error(library.errorName(length));
        return frame.subarray(0, length);
      } finally {
        idle.push(context);
        if (isClosed) freeIdle();
      }
    },
    close() {
      isClosed = true;
      freeIdle();
    },
  };
}

function byNode(module: ZlibWithZstd, settings: ZstdSettings): FrameCompressor {
  const options = { params: Object.fromEntries(parametersOf(settings)), chunkSize: 1 << 20 };
  return {
    compress: (block) =>
      new Promise((resolve, reject) => {
        module.zstdCompress(block, options, (error, frame) => (error ? reject(error) : resolve(frame)));
      }),
    close: () => undefined,
  };
}

/** The system's zstd or else Node's. Undefined where there is neither. */
export function nativeZstdCompressor(settings: ZstdSettings): FrameCompressor | undefined {
  const library = libzstd();
  if (library) return byLibzstd(library, settings);
  const module: object = zlib;
  return hasZstd(module) ? byNode(module, settings) : undefined;
}
