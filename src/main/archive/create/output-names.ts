import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import type { WritableType, WriteSettings } from '../../../shared/writing';
import { freeName } from '../disk/free-name';
import { HEAD_LENGTH, looksLikeArchive } from '../formats/table';
import { peekAt } from '../io/source';
import { volumeSetOf } from '../volumes/volume-set';

export const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** A path without links in it, but for its last part. */
export function realLocation(path: string): string {
  const absolute = resolve(path);
  return join(realpathSync.native(dirname(absolute)), basename(absolute));
}

export const volumeName = (name: string, index: number): string =>
  `${name}.${String(index + 1).padStart(3, '0')}`;

/** The parts of a split archive are numbered from 1 without a gap, and all but the last have one size. */
function partsAt(path: string): string[] {
  const first = volumeName(path, 0);
  const stats = lstatSync(first, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isFile() || !looksLikeArchive(peekAt(first, (source) => source.read(0, HEAD_LENGTH))))
    return [first];
  const parts: string[] = [];
  for (const part of volumeSetOf(first).parts) {
    const { size } = lstatSync(part);
    if (part !== volumeName(path, parts.length) || size === 0 || size > stats.size) break;
    parts.push(part);
    if (size < stats.size) break;
  }
  return parts.length > 0 ? parts : [first];
}

export type Naming = Pick<WriteSettings, 'volumeSize' | 'numbersLonePart'>;

/** The archive that a new one at `path` would replace, file by file. */
export function occupantsOf(path: string, { volumeSize, numbersLonePart }: Naming): string[] {
  const whole = [path].filter(exists);
  if (volumeSize === undefined) return whole;
  return numbersLonePart ? partsAt(path) : [...partsAt(path), ...whole];
}

/** What an archive of this one item is called, less its extension. */
export function archiveStemFor(input: string): string {
  const path = resolve(input);
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ? parse(path).name : basename(path);
}

/** An archive in `folder` for each input. "a.txt" and "a.png" get two, and none takes the place of an input. */
export function outputsForEach(
  inputs: readonly string[],
  folder: string,
  type: WritableType,
): Map<string, string> {
  const keyOf = (path: string): string => resolve(path).toLowerCase();
  const claimed = new Set(inputs.map(keyOf));
  const isClaimed = (name: string): boolean => claimed.has(keyOf(join(folder, name)));
  const outputs = new Map<string, string>();
  for (const input of new Set(inputs)) {
    const output = join(folder, freeName(`${archiveStemFor(input)}.${type}`, false, isClaimed));
    claimed.add(keyOf(output));
    outputs.set(input, output);
  }
  return outputs;
}
