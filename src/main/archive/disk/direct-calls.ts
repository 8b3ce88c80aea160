// Node's checks and wrappers cost as much as the system calls do for a small file, so on Linux a thread that
// makes many calls libc itself. Each function here does all of its job or leaves nothing, and says which.
// The caller then does the job through Node, which also names what is wrong.
import { constants } from 'node:fs';
import { systemLibrary } from '../codecs/system-library';

/** A negative result is a failure. */
interface Libc {
  readonly open: (path: string, flags: number, mode: number) => number;
  readonly write: (descriptor: number, bytes: Uint8Array, length: number) => number;
  /** Moves `position` on by what it has copied. */
  readonly sendFile: (to: number, from: number, position: Uint32Array, length: number) => number;
  readonly setTimes: (descriptor: number, times: Uint32Array) => number;
  readonly setTimesAt: (folder: number, path: string, times: Uint32Array, flags: number) => number;
  readonly close: (descriptor: number) => number;
  readonly unlink: (path: string) => number;
  readonly makeFolder: (path: string, mode: number) => number;
}

const CLOSE_ON_EXEC = 0o2000000;
const NEW_FILE = constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL | CLOSE_ON_EXEC;
const WORKING_FOLDER = -100;
const NO_FOLLOW = 0x100;
/** Loading takes a few milliseconds, which fewer calls would not repay. */
const WORTH_LOADING = 100;

const loadLibc = systemLibrary({ linux: 'libc.so.6' }, (library): Libc => ({
  open: library.func('int open(const char *, int, int)'),
  write: library.func('long write(int, void *, size_t)'),
  sendFile: library.func('long sendfile(int, int, void *, size_t)'),
  setTimes: library.func('int futimens(int, void *)'),
  setTimesAt: library.func('int utimensat(int, const char *, void *, int)'),
  close: library.func('int close(int)'),
  unlink: library.func('int unlink(const char *)'),
  makeFolder: library.func('int mkdir(const char *, int)'),
}));

let calls = 0;
let loaded: Libc | undefined;
let canSendFiles = true;

const libcOnceWorthIt = (): Libc | undefined => (loaded ??= ++calls > WORTH_LOADING ? loadLibc() : undefined);

// Numbers of 64 bits are held in halves, the low one first, since a BigInt is slow to make.
const sourcePosition = new Uint32Array(2);
/** Seconds and nanoseconds of the last access, and then of the last change. */
const times = new Uint32Array(8);

function timesOf(milliseconds: number): Uint32Array {
  const seconds = Math.floor(milliseconds / 1000);
  times[0] = times[4] = seconds;
  times[1] = times[5] = Math.floor(seconds / 2 ** 32);
  times[2] = times[6] = Math.min(Math.round((milliseconds - seconds * 1000) * 1000), 999_999) * 1000;
  return times;
}

export interface NewFile {
  readonly mode: number;
  readonly modified: number | undefined;
}

function finish(libc: Libc, descriptor: number, path: string, file: NewFile, isWhole: boolean): boolean {
  // Phones and some network disks keep no times; the file is worth having without.
  if (file.modified !== undefined) libc.setTimes(descriptor, timesOf(file.modified));
  if (libc.close(descriptor) === 0 && isWhole) return true;
  libc.unlink(path);
  return false;
}

export function writeDirectly(path: string, file: NewFile, bytes: Buffer): boolean {
  const libc = libcOnceWorthIt();
  const descriptor = libc ? libc.open(path, NEW_FILE, file.mode) : -1;
  if (!libc || descriptor < 0) return false;
  const isWhole = bytes.length === 0 || libc.write(descriptor, bytes, bytes.length) === bytes.length;
  return finish(libc, descriptor, path, file, isWhole);
}

/** Makes a file of a range of the open file `source`. Its bytes stay in the kernel, which saves a copy. */
export function copyDirectly(
  path: string,
  file: NewFile,
  source: number,
  position: number,
  size: number,
): boolean {
  const libc = canSendFiles ? libcOnceWorthIt() : undefined;
  const descriptor = libc ? libc.open(path, NEW_FILE, file.mode) : -1;
  if (!libc || descriptor < 0) return false;
  sourcePosition[0] = position;
  sourcePosition[1] = position / 2 ** 32;
  // Some file systems cannot, and are not asked for every file.
  canSendFiles = libc.sendFile(descriptor, source, sourcePosition, size) === size;
  return finish(libc, descriptor, path, file, canSendFiles);
}

export const makeFolderDirectly = (path: string): boolean => libcOnceWorthIt()?.makeFolder(path, 0o777) === 0;

/** A link is not followed. */
export const setTimeDirectly = (path: string, modified: number): boolean =>
  libcOnceWorthIt()?.setTimesAt(WORKING_FOLDER, path, timesOf(modified), NO_FOLLOW) === 0;
