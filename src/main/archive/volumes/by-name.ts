import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Scheme } from './scheme';
import { LAST, schemeOf } from './schemes';

export interface VolumeSet {
  readonly kind: Scheme['kind'] | 'cabinet' | 'single';
  /** What the archive would be called if it were one file. */
  readonly wholeName: string;
  /** The part that stands for the set, whichever part was asked for. It may be missing. */
  readonly first: string;
  /** The parts that exist, in order. */
  readonly parts: readonly string[];
  /** The first part that is known to be absent, and how many of `parts` come before it. */
  readonly gap: { readonly name: string; readonly after: number } | undefined;
  /** The name of the part after the last one, for sets that cannot tell where they end. */
  readonly next: string | undefined;
  /** The names under which 7-Zip looks for `parts`, where they are not their own. */
  readonly aliases?: readonly string[] | undefined;
}

/** A name whose number lies further past the others, such as "backup.zip.2024", is no piece of theirs. */
const LONGEST_GAP = 25;

export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((item) =>
      item.isDirectory() ? [] : item.name,
    );
  } catch {
    return [];
  }
}

export const singleVolume = (path: string): VolumeSet => ({
  kind: 'single',
  wholeName: basename(path),
  first: path,
  parts: [path],
  gap: undefined,
  next: undefined,
});

function namesByNumber(scheme: Scheme, names: readonly string[]): Map<number, string> {
  const found = new Map<number, string>();
  for (const name of names) {
    const number = scheme.numberOf(name);
    // An `.exe` or `.sfx` is the first part only if there is no `.rar` with that number.
    if (number !== undefined && !(found.has(number) && /\.(?:exe|sfx)$/i.test(name))) found.set(number, name);
  }
  return found;
}

function highestPart(scheme: Scheme, found: ReadonlyMap<number, string>, known: number): number {
  const numbers = [...found.keys()].filter((part) => part !== LAST).sort((a, b) => a - b);
  const reach = scheme.kind === 'cut' ? LONGEST_GAP : Infinity;
  return numbers.reduce(
    (highest, part) => (part - highest <= reach ? Math.max(highest, part) : highest),
    known,
  );
}

/** The set that `path` belongs to, going only by the names beside it. `atLeast` is a part number known to exist. */
export function findVolumes(path: string, siblings?: readonly string[], atLeast: number = 0): VolumeSet {
  const [folder, name] = [dirname(path), basename(path)];
  const names = [...(siblings ?? filesIn(folder)), name];
  const scheme = schemeOf(name, names);
  const own = scheme?.numberOf(name);
  if (!scheme || own === undefined) return singleVolume(path);

  const found = namesByNumber(scheme, names);
  const isSure = scheme.isPlainlyPart || atLeast > 0;
  if (scheme.kind === 'cut' && !isSure && !found.has(0) && !found.has(1)) return singleVolume(path);
  const highest = highestPart(scheme, found, Math.max(atLeast, scheme.isPlainlyPart ? own : 0));
  const numbers = Array.from({ length: highest }, (_, index) => index + 1);
  if (found.has(0)) numbers.unshift(0);
  if (scheme.kind === 'zip') numbers.push(LAST);

  const nameOf = (part: number): string => found.get(part) ?? scheme.nameOf(part);
  const parts = numbers.filter((part) => found.has(part)).map((part) => join(folder, nameOf(part)));
  if (!parts.includes(join(folder, name)) || (parts.length === 1 && !isSure)) return singleVolume(path);
  const after = numbers.findIndex((part) => !found.has(part));
  return {
    kind: scheme.kind,
    wholeName: scheme.wholeName,
    first: join(folder, nameOf(scheme.kind === 'zip' ? LAST : (numbers[0] ?? 1))),
    parts,
    gap: after < 0 ? undefined : { name: nameOf(numbers[after] ?? 1), after },
    next: scheme.kind === 'zip' ? undefined : nameOf(highest + 1),
  };
}
