import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface VolumeSet {
  /** The part that stands for the set, whichever part was asked for. It may be missing. */
  readonly first: string;
  /** The parts that exist, in order. */
  readonly parts: readonly string[];
  /** Names of parts that the numbering shows to be absent. */
  readonly missing: readonly string[];
  /** The name of the part after the last one, for sets that cannot tell where they end. */
  readonly next: string | undefined;
}

/** One way of naming parts. Group 1 of `pattern` is what all parts share. */
interface Scheme {
  readonly pattern: RegExp;
  readonly numberOf: (suffix: string) => number;
  readonly suffixOf: (part: number, example: string) => string;
  /** Whether a file of this name is a part even with no sibling beside it. */
  readonly alone: (suffix: string) => boolean;
}

const LAST = Number.MAX_SAFE_INTEGER;
const digitsOf = (suffix: string): string => /\d+/.exec(suffix)?.[0] ?? '';
const renumber = (part: number, example: string): string =>
  example.replace(/\d+/, (digits) => String(part).padStart(digits.length, '0'));
const twoDigits = (number: number): string => String(number).padStart(2, '0');
const ROUND = 'rstuvwxy';

const SCHEMES: readonly Scheme[] = [
  {
    pattern: /^(.+)(\.part\d{1,5}\.rar)$/is,
    numberOf: (s) => Number(digitsOf(s)),
    suffixOf: renumber,
    alone: (s) => Number(digitsOf(s)) > 1,
  },
  {
    pattern: /^(.+)(\.\d{3,4})$/s,
    numberOf: (s) => Number(digitsOf(s)),
    suffixOf: renumber,
    alone: () => true,
  },
  {
    pattern: /^(.+)(\.z\d{2,4}|\.zip)$/is,
    numberOf: (s) => (digitsOf(s) ? Number(digitsOf(s)) : LAST),
    suffixOf: (part) => (part === LAST ? '.zip' : `.z${twoDigits(part)}`),
    alone: (s) => digitsOf(s) !== '',
  },
  {
    pattern: /^(.+)(\.[r-y]\d\d|\.rar)$/is,
    numberOf: (s) =>
      digitsOf(s) ? ROUND.indexOf(s.charAt(1).toLowerCase()) * 100 + Number(digitsOf(s)) + 2 : 1,
    suffixOf: (part) =>
      part === 1 ? '.rar' : `.${ROUND.charAt((part - 2) / 100)}${twoDigits((part - 2) % 100)}`,
    alone: (s) => /^\.r\d/i.test(s),
  },
];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export const singleVolume = (path: string): VolumeSet => ({
  first: path,
  parts: [path],
  missing: [],
  next: undefined,
});

/** The set that `path` belongs to, going by the names beside it. `atLeast` is a part number known to exist. */
export function findVolumes(path: string, siblings?: readonly string[], atLeast: number = 0): VolumeSet {
  const folder = dirname(path);
  const scheme = SCHEMES.find(({ pattern }) => pattern.test(basename(path)));
  const [, stem = '', suffix = ''] = scheme?.pattern.exec(basename(path)) ?? [];
  if (!scheme) return singleVolume(path);

  const found = new Map<number, string>();
  for (const name of [...(siblings ?? namesIn(folder)), basename(path)]) {
    const match = name.startsWith(stem) ? scheme.pattern.exec(name) : null;
    if (match?.[1] === stem) found.set(scheme.numberOf(match[2] ?? ''), name);
  }
  // "log.2023" and "log.2024" are no set.
  if (/^\.[1-9]/.test(suffix) && !found.has(1)) return singleVolume(path);
  if (found.size === 1 && atLeast === 0 && !scheme.alone(suffix)) return singleVolume(path);

  const nameOf = (part: number): string => found.get(part) ?? stem + scheme.suffixOf(part, suffix);
  const endsInZip = scheme.numberOf('.zip') === LAST;
  const highest = Math.max(atLeast, ...[...found.keys()].filter((part) => part !== LAST));
  const numbers = Array.from({ length: highest }, (_, index) => index + 1);
  if (found.has(0)) numbers.unshift(0);
  if (endsInZip) numbers.push(LAST);
  return {
    first: join(folder, nameOf(endsInZip ? LAST : (numbers[0] ?? 1))),
    parts: numbers.filter((part) => found.has(part)).map((part) => join(folder, nameOf(part))),
    missing: numbers.filter((part) => !found.has(part)).map(nameOf),
    next: endsInZip ? undefined : nameOf(highest + 1),
  };
}
