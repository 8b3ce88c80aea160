import type { Problem } from '../../../../../shared/problem';
import { deflateInto } from '../../../codecs/deflate';
import { checksumOf, inputProblem, readSmallFile } from '../../../create/content';
import { type Allocate, freshBuffer, reusedBuffer } from '../../../io/buffers';
import type { WorkerKind } from '../../../io/worker-pool';
import { METHOD } from '../record';
import { AES_OVERHEAD, ZipCipher } from './aes';
import { faultInRun, type WrittenRun } from './check-written';
import { mayCompress } from './compressible';
import type { Packing } from './describe';

/** Files up to this size are packed whole, which the faster deflater needs. */
export const SMALL_SIZE = 8 << 20;

/** A file to read, with the size that it had, or the contents themselves. */
export type SmallFile = { readonly path: string; readonly size: number } | Uint8Array;

export interface SmallFiles {
  readonly files: readonly SmallFile[];
  readonly level: number;
  readonly password: string | undefined;
  /** Earlier entries, to be read back. */
  readonly written: WrittenRun | undefined;
  /** For the result. */
  readonly room: Uint8Array<ArrayBuffer>;
}

export interface PackedFiles {
  /** One for each file, in order. */
  readonly outcomes: readonly (Packing | Problem)[];
  /** Begins with the stored data of those that could be read, end to end. */
  readonly data: Uint8Array<ArrayBuffer>;
  /** What the read-back of `written` found wrong. */
  readonly fault?: Problem | undefined;
}

export const packZipWorker: WorkerKind<SmallFiles, PackedFiles> = { name: 'pack-zip' };

const allocate = reusedBuffer(SMALL_SIZE + 1);

/** Stores the contents at the start of `output`. */
function pack(contents: Uint8Array, output: Uint8Array, { level, password }: SmallFiles): Packing {
  const { size, crc32 } = checksumOf(contents);
  const isWorthTrying = level > 0 && size > 0 && mayCompress(contents);
  const deflatedSize = isWorthTrying ? deflateInto(contents, output.subarray(0, size - 1), level) : undefined;
  if (deflatedSize === undefined) output.set(contents);
  let packedSize = deflatedSize ?? size;
  if (password !== undefined) {
    const cipher = new ZipCipher(password);
    const encrypted = cipher.encrypt(output.subarray(0, packedSize));
    output.set(Buffer.concat([cipher.preamble, encrypted, cipher.authCode()]));
    packedSize += AES_OVERHEAD;
  }
  const method = deflatedSize === undefined ? METHOD.stored : METHOD.deflate;
  return { method, encrypted: password !== undefined, crc32, size, packedSize };
}

function contentsOf(file: SmallFile): Uint8Array | Problem {
  if (!('path' in file)) return file;
  try {
    return readSmallFile(file.path, file.size, allocate);
  } catch (error) {
    return inputProblem(error, file.path);
  }
}

export function packSmallFiles(task: SmallFiles): PackedFiles {
  let data = task.room;
  const inRoom: Allocate = (length) =>
    length <= data.length ? Buffer.from(data.buffer, 0, length) : freshBuffer(length);
  const fault = task.written && faultInRun(task.written, inRoom, allocate);
  let filled = 0;
  const outcomes = task.files.map((file) => {
    const contents = contentsOf(file);
    if ('code' in contents) return contents;
    // A file may have grown since the room was set aside.
    const needed = filled + contents.length + AES_OVERHEAD;
    if (needed > data.length) data = new Uint8Array(Buffer.concat([data], needed));
    const packing = pack(contents, data.subarray(filled), task);
    filled += packing.packedSize;
    return packing;
  });
  return { outcomes, data, fault };
}
