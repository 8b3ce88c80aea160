import { failure } from '../errors';
import { lastDiskOfZip, standsAlone } from '../formats/volume-marks';
import { startsWith } from '../io/chunks';
import { Source } from '../io/source';
import { findVolumes, singleVolume, type VolumeSet } from '../volumes';

function peekAt<T>(path: string, look: (source: Source) => T): T {
  const source = new Source([path]);
  try {
    return look(source);
  } finally {
    source.close();
  }
}

export function volumesOf(path: string): VolumeSet {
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
