import { lstatSync } from 'node:fs';
import { castsDoubt } from '../../../shared/problem';
import type { WriteSettings } from '../../../shared/writing';
import { throwIfCancelled } from '../errors';
import { HEAD_LENGTH, looksLikeArchive } from '../formats/table';
import { endsInItself } from '../formats/volume-marks';
import { peekAt, Source } from '../io/source';
import { openArchive } from '../open';
import { exists, volumeName } from './output-names';

type Naming = Pick<WriteSettings, 'volumeSize' | 'numbersLonePart'>;

/** The parts of a split archive are numbered from 1 without a gap, and all but the last have one size. */
function possiblePartsAt(path: string): string[] {
  const first = volumeName(path, 0);
  const stats = lstatSync(first, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isFile() || !looksLikeArchive(peekAt(first, (source) => source.read(0, HEAD_LENGTH))))
    return [first];
  const parts = [first];
  for (let { size } = stats; size === stats.size;) {
    const part = volumeName(path, parts.length);
    const next = lstatSync(part, { throwIfNoEntry: false });
    if (!next?.isFile() || next.size === 0 || next.size > stats.size) break;
    parts.push(part);
    ({ size } = next);
  }
  return parts;
}

/**
 * The volumes that the archive really uses. Undefined if it is encrypted or damaged, as that cannot then
 * be known.
 */
async function consumedBy(first: string, signal?: AbortSignal): Promise<readonly string[] | undefined> {
  const archive = await openArchive(first, { signal }).catch(() => undefined);
  try {
    await archive?.scan({ signal });
    const isInDoubt = !archive || archive.damage.length > 0 || archive.notices.some(castsDoubt);
    return isInDoubt ? undefined : archive.consumedVolumes;
  } catch {
    return undefined;
  } finally {
    await archive?.close();
  }
}

/** The parts up to the one in which the archive's own headers say that it ends, or else only the first. */
function partsUpToEnd(parts: readonly string[]): string[] {
  const source = new Source(parts);
  const endsBy = (end: number): boolean | undefined =>
    endsInItself({ size: end, read: (at, length) => source.read(at, Math.min(length, end - at)) });
  try {
    const last = source.volumes.findIndex(({ start, size }) => endsBy(start + size));
    return parts.slice(0, Math.max(0, last) + 1);
  } finally {
    source.close();
  }
}

/**
 * If the last part is exactly full, only reading the archive shows whether the next numbered file
 * belongs to it.
 */
async function partsAt(path: string, signal?: AbortSignal): Promise<string[]> {
  const parts = possiblePartsAt(path);
  if (parts.length < 2) return parts;
  const consumed = await consumedBy(volumeName(path, 0), signal);
  throwIfCancelled(signal);
  return consumed ? parts.filter((part) => consumed.includes(part)) : partsUpToEnd(parts);
}

/** The archive that a new one at `path` would replace, file by file. A split one may have to be decoded. */
export async function filesToReplace(
  path: string,
  { volumeSize, numbersLonePart }: Naming,
  signal?: AbortSignal,
): Promise<string[]> {
  const whole = [path].filter(exists);
  if (volumeSize === undefined) return whole;
  const parts = await partsAt(path, signal);
  return numbersLonePart ? parts : [...parts, ...whole];
}
