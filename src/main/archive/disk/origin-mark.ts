import { execFile } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, utimesSync, writeFileSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** How a system records that a file was downloaded. */
export interface OriginMarks {
  read(file: string): Promise<string | undefined> | string | undefined;
  /** Marks a file, or everything in a folder. Links are never followed. */
  write(path: string, mark: string): Promise<void> | void;
}

const ZONE_STREAM = ':Zone.Identifier';
const OWNER_WRITES = 0o200;

function writeZone(path: string, mark: string): void {
  const stats = lstatSync(path);
  if (stats.isDirectory()) for (const name of readdirSync(path)) writeZone(join(path, name), mark);
  if (!stats.isFile()) return;
  // Writing a stream counts as writing the file: it needs permission and changes the time.
  const readOnly = (stats.mode & OWNER_WRITES) === 0;
  if (readOnly) chmodSync(path, stats.mode | OWNER_WRITES);
  try {
    writeFileSync(path + ZONE_STREAM, mark);
    utimesSync(path, stats.atime, stats.mtime);
  } catch {
    // This disk has no streams (FAT, some shares). The other files may still take theirs.
  } finally {
    if (readOnly) chmodSync(path, stats.mode);
  }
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

/**
 * Passes a downloaded archive's mark on to what came out of it: an extracted folder, or the spooled copy
 * of a nested archive, which then passes it on in turn. Both paths are absolute.
 */
export async function passOriginMark(
  archivePath: string,
  result: string,
  marks: OriginMarks | undefined = SYSTEM_MARKS[process.platform],
): Promise<void> {
  try {
    const mark = await marks?.read(archivePath);
    if (mark) await marks?.write(result, mark);
  } catch {
    // The archive has no mark, or the disk cannot hold one.
  }
}
