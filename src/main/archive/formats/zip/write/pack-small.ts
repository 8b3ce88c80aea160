import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import type { Problem } from '../../../../../shared/problem';
import { checksumOf, inputProblem } from '../../../create/content';
import type { WorkerKind } from '../../../io/worker-pool';
import { METHOD } from '../record';
import { ZipCipher } from './aes';
import { mayCompress } from './compressible';
import type { Packing } from './describe';

/** The path of a file to read, or the contents themselves. */
export type SmallFile = string | Uint8Array;

export interface SmallFiles {
  readonly files: readonly SmallFile[];
  readonly level: number;
  readonly password: string | undefined;
}

export interface PackedFiles {
  /** One for each file, in order. */
  readonly outcomes: readonly (Packing | Problem)[];
  /** The stored data of those that could be read, end to end. */
  readonly data: Uint8Array<ArrayBuffer>;
}

export const packZipWorker: WorkerKind<SmallFiles, PackedFiles> = { name: 'pack-zip' };

function pack(contents: Uint8Array, { level, password }: SmallFiles, pieces: Uint8Array[]): Packing {
  const deflated = level > 0 && mayCompress(contents) ? deflateRawSync(contents, { level }) : contents;
  const shrank = deflated.length < contents.length;
  let data = shrank ? deflated : contents;
  if (password !== undefined) {
    const cipher = new ZipCipher(password);
    data = Buffer.concat([cipher.opening, cipher.encrypt(data), cipher.seal()]);
  }
  pieces.push(data);
  return {
    method: shrank ? METHOD.deflate : METHOD.stored,
    encrypted: password !== undefined,
    ...checksumOf(contents),
    packedSize: data.length,
  };
}

export function packSmallFiles(task: SmallFiles): PackedFiles {
  const pieces: Uint8Array[] = [];
  const outcomes = task.files.map((file) => {
    if (typeof file !== 'string') return pack(file, task, pieces);
    try {
      return pack(readFileSync(file), task, pieces);
    } catch (error) {
      return inputProblem(error, file);
    }
  });
  const data = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    data.set(piece, filled);
    filled += piece.length;
  }
  return { outcomes, data };
}
