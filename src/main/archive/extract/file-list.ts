import type { Problem } from '../../../shared/problem';
import { problemOf } from '../errors';
import type { FileSpec } from './file-writer';

/** Files for another thread to write. Flat, since cloning an object for each costs half as much as writing it. */
export interface FileList {
  /** Each file's `path` and `partPath`, with a zero after every one. No path holds a zero. */
  paths: string;
  /** Each file's mode, time, and the position and size of its contents. */
  readonly numbers: number[];
}

/** By the file's index. */
export type FileProblems = Map<number, Problem>;

const NUMBERS = 4;

export const newFileList = (): FileList => ({ paths: '', numbers: [] });

export function addFile(list: FileList, spec: FileSpec, position: number, size: number): void {
  list.paths += `${spec.path}\0${spec.partPath ?? ''}\0`;
  list.numbers.push(spec.mode, spec.modified ?? NaN, position, size);
}

export const sizeOfFile = ({ numbers }: FileList, index: number): number => numbers[index * NUMBERS + 3] ?? 0;

/** Calls `write` for every file, and gathers what it throws. */
export function writeEach(
  { paths, numbers }: FileList,
  write: (spec: FileSpec, position: number, size: number) => void,
): FileProblems {
  const problems: FileProblems = new Map();
  const names = paths.split('\0');
  for (let index = 0, at = 0; at < numbers.length; index++, at += NUMBERS) {
    const modified = numbers[at + 1];
    const spec = {
      path: names[2 * index] ?? '',
      partPath: names[2 * index + 1] || undefined,
      mode: numbers[at] ?? 0,
      modified: Number.isNaN(modified) ? undefined : modified,
    };
    try {
      write(spec, numbers[at + 2] ?? 0, numbers[at + 3] ?? 0);
    } catch (error) {
      problems.set(index, problemOf(error));
    }
  }
  return problems;
}
