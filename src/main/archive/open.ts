import { basename, resolve } from 'node:path';
import type { Archive, OpenOptions } from './archive';
import { failure, ProblemError, problemOf } from './errors';
import { describeContent } from './formats/describe-content';
import { baseNameOf, fileTypeOfName } from './formats/file-types';
import type { Format } from './formats/format';
import { lastDiskOfZip, standsAlone } from './formats/volume-marks';
import { formats, HEAD_LENGTH, other, tar, zip } from './formats/table';
import { startsWith } from './io/chunks';
import { Source } from './io/source';
import type { Opening } from './reading/base-archive';
import { PasswordFinder } from './reading/password-finder';
import { NameBook } from './reading/name-book';
import { findVolumes, singleVolume, type VolumeSet } from './volumes';

/** Opens an archive, or the set that it is a part of, by its content. Call `scan()` for the entries. */
export async function openArchive(file: string, options: OpenOptions = {}): Promise<Archive> {
  const path = resolve(file);
  const names = new NameBook(options.encoding, options.locale);
  const volumes = volumesOf(path);
  const source = new Source(volumes.parts);
  try {
    const opening: Opening = {
      source,
      volumes,
      names,
      options,
      passwords: new PasswordFinder(options.passwords),
      file: { path, baseName: baseNameOf(basename(path)), volumes: volumes.parts, packedSize: source.size },
    };
    const head = source.read(0, HEAD_LENGTH);
    for (const format of candidates(head, opening)) {
      const archive = await format.open(opening, format);
      if (archive) return archive;
    }
    throw failure('not-an-archive', { detail: describeContent(head) });
  } catch (error) {
    source.close();
    throw new ProblemError(problemOf(error, path));
  }
}

function candidates(head: Buffer, { file, source }: Opening): Format[] {
  const recognised = formats.filter((format) => format.recognises(head));
  // An empty tar is only zeros, and so is a failed download: here the name must decide.
  const isEmptyTar =
    fileTypeOfName(file.path) === fileTypeOfName('.tar') &&
    source.size >= 1024 &&
    source.size <= 10_240 &&
    head.every((byte) => byte === 0);
  // A zip may follow anything, and 7-Zip finds archives inside programs.
  return isEmptyTar ? [tar] : [...new Set([...recognised, zip, other])];
}

function peekAt<T>(path: string, look: (source: Source) => T): T {
  const source = new Source([path]);
  try {
    return look(source);
  } finally {
    source.close();
  }
}

function volumesOf(path: string): VolumeSet {
  const [isAlone, isRar] = peekAt(path, (source) => [
    standsAlone(source),
    startsWith(source.read(0, 4), 'Rar!'),
  ]);
  if (isAlone || (/\.rar$/i.test(path) && !isRar)) return singleVolume(path);

  const byName = findVolumes(path);
  const hasLastZipPart = /\.zip$/i.test(byName.first) && byName.parts.includes(byName.first);
  const lastDisk = hasLastZipPart ? peekAt(byName.first, lastDiskOfZip) : undefined;
  if (hasLastZipPart && !lastDisk && path === byName.first) return singleVolume(path);

  const set = lastDisk ? findVolumes(path, undefined, lastDisk) : byName;
  const [missing] = set.missing;
  // A RAR can be read up to its first gap, and 7-Zip names the part that is missing there.
  if (missing === undefined || (isRar && set.parts[0] === set.first)) return set;
  throw failure('missing-volume', { path, detail: missing });
}
