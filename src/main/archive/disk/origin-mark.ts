import { execFile } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Problem } from '../../../shared/problem';
import { waitOutLocksSync } from './locks';

/** How a system records that a file was downloaded. */
export interface OriginMarks {
  read(file: string): Promise<string | undefined> | string | undefined;
  /** Marks a file, or everything in a folder, all of it writable. Links are never followed. */
  write(path: string, mark: string): Promise<void> | void;
}

const ZONE_STREAM = ':Zone.Identifier';
const OWNER_WRITES = 0o200;

function* itemsAt(path: string): Generator<[string, Stats]> {
  const stats = lstatSync(path);
  if (!stats.isSymbolicLink()) yield [path, stats];
  if (stats.isDirectory()) for (const name of readdirSync(path)) yield* itemsAt(join(path, name));
}

function writeZone(path: string, mark: string): void {
  const errors: unknown[] = [];
  for (const [file, stats] of itemsAt(path)) {
    if (!stats.isFile()) continue;
    try {
      writeFileSync(file + ZONE_STREAM, mark);
      // Writing a stream counts as writing the file.
      waitOutLocksSync(() => utimesSync(file, stats.atime, stats.mtime));
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw new AggregateError(errors);
}

/** Windows' mark of the web. Only the zone is passed on: the addresses beside it can hold tokens. */
export const zoneMarks: OriginMarks = {
  read(file) {
    const stream = readFileSync(file + ZONE_STREAM, 'latin1').replaceAll('\0', '');
    const zone = /^\s*ZoneId\s*=\s*(\d+)/im.exec(stream)?.[1];
    return zone && `[ZoneTransfer]\r\nZoneId=${zone}\r\n`;
  },
  write: writeZone,
};

const QUARANTINE = 'com.apple.quarantine';
const xattr = async (...args: string[]): Promise<string> =>
  (await promisify(execFile)('/usr/bin/xattr', args, { maxBuffer: Infinity })).stdout;

const quarantineMarks: OriginMarks = {
  read: async (file) => (await xattr('-p', QUARANTINE, file)).trim(),
  async write(path, mark) {
    await xattr('-w', '-r', '-s', QUARANTINE, mark, path);
  },
};

const SYSTEM_MARKS: Partial<Record<NodeJS.Platform, OriginMarks>> = {
  win32: zoneMarks,
  darwin: quarantineMarks,
};

async function markOf(file: string, marks: OriginMarks): Promise<string | undefined> {
  try {
    return await marks.read(file);
  } catch {
    // Both systems answer with an error when there is none.
    return undefined;
  }
}

/** On both systems, marking a file takes the permission to write it. */
async function whileWritable(path: string, action: () => Promise<void> | void): Promise<void> {
  const readOnly = [...itemsAt(path)].filter(([, { mode }]) => (mode & OWNER_WRITES) === 0);
  try {
    for (const [item, { mode }] of readOnly) chmodSync(item, mode | OWNER_WRITES);
    await action();
  } finally {
    for (const [item, { mode }] of readOnly) chmodSync(item, mode);
  }
}

/**
 * Passes a downloaded archive's mark on to what came out of it: an extracted folder, or the spooled copy
 * of a nested archive, which then passes it on in turn. Both paths are absolute. It resolves to the notices
 * for the user.
 */
export async function passOriginMark(
  archivePath: string,
  result: string,
  marks: OriginMarks | undefined = SYSTEM_MARKS[process.platform],
): Promise<Problem[]> {
  const mark = marks && (await markOf(archivePath, marks));
  try {
    if (mark) await whileWritable(result, () => marks.write(result, mark));
    return [];
  } catch {
    // FAT and some shares cannot hold a mark.
    return [{ code: 'not-marked' }];
  }
}
