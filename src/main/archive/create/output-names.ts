import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import type { WritableType } from '../../../shared/writing';
import { freeName } from '../disk/free-name';

export const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** A path without links in it, but for its last part. */
export function realLocation(path: string): string {
  const absolute = resolve(path);
  return join(realpathSync.native(dirname(absolute)), basename(absolute));
}

export const volumeName = (name: string, index: number): string =>
  `${name}.${String(index + 1).padStart(3, '0')}`;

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
