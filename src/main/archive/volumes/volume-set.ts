import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { failure } from '../errors';
import { HEAD_LENGTH, tar } from '../formats/table';
import { startsWith } from '../io/chunks';
import { peekAt } from '../io/source';
import { findVolumes, singleVolume, type VolumeSet } from './by-name';
import { findCabinets } from './cabinets';
import { endsInItself, isLoneRar, isProgram, isRar, lastDiskOfZip } from '../formats/volume-marks';
import { confirmPieces } from './pieces';

/** A split zip's last part states how many came before it. */
function confirmZipParts(path: string, byName: VolumeSet): VolumeSet {
  const lastDisk = byName.parts.includes(byName.first) ? peekAt(byName.first, lastDiskOfZip) : undefined;
  if (!lastDisk) return path === byName.first ? singleVolume(path) : byName;
  const set = findVolumes(path, undefined, lastDisk);
  if (set.gap && set.gap.after < lastDisk) return set;
  const parts = [...set.parts.slice(0, lastDisk), set.first];
  return parts.includes(path) ? { ...set, parts, gap: undefined } : singleVolume(path);
}

/**
 * Old RAR volume names also match unrelated files, such as "setup.x64" beside "setup.exe", so contents
 * are checked.
 */
function confirmRarParts(path: string, { parts, first }: VolumeSet): VolumeSet {
  const isPart = (part: string): boolean => {
    const head = peekAt(part, (source) => source.read(0, HEAD_LENGTH));
    return (isRar(head) && !isLoneRar(head)) || (part === first && isProgram(head));
  };
  const confirmed = parts.filter(isPart);
  return confirmed.includes(path)
    ? findVolumes(
        path,
        confirmed.map((part) => basename(part)),
      )
    : singleVolume(path);
}

function findSet(path: string): VolumeSet {
  const head = peekAt(path, (source) => source.read(0, HEAD_LENGTH));
  if (!tar.recognises(head) && peekAt(path, endsInItself)) return singleVolume(path);
  const set = findVolumes(path);
  if (set.kind !== 'cut' && startsWith(head, 'MSCF')) return findCabinets(path);
  switch (set.kind) {
    case 'cut':
      return confirmPieces(path, set);
    case 'rar':
      return confirmRarParts(path, set);
    case 'zip':
      return confirmZipParts(path, set);
    case 'cabinet':
    case 'single':
      return set;
  }
}

/** All parts but the last are of one size, so no other follows a shorter one. */
function endsShort({ parts }: VolumeSet): boolean {
  const [previous = 0, last = previous] = parts.slice(-2).map((part) => statSync(part).size);
  return last < previous - 1;
}

/** The set that a file belongs to, by its name and by what it and its siblings hold. Parts may be missing. */
export function volumeSetOf(path: string): VolumeSet {
  const set = findSet(path);
  return set.next !== undefined && endsShort(set) ? { ...set, next: undefined } : set;
}

/** The same, but it throws if a missing part leaves nothing to read. */
export function volumesOf(path: string): VolumeSet {
  const set = volumeSetOf(path);
  // Only decoding shows whether a compressed file needs the missing part, or the later numbered file is
  // unrelated.
  if (
    set.kind === 'cut' &&
    set.gap?.after === 1 &&
    path === set.first &&
    peekAt(path, endsInItself) === undefined
  )
    return { ...set, parts: [path], gap: undefined, next: set.gap.name };
  // RAR volumes and cabinets have headers of their own, so they can be read up to a gap.
  const isReadable = set.kind === 'cabinet' || (set.kind === 'rar' && set.gap?.after !== 0);
  if (set.gap && !isReadable) throw failure('missing-volume', { path, detail: set.gap.name });
  return set;
}
