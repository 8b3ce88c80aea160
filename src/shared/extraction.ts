import type { Problem } from './problem';

export interface Progress {
  readonly bytes: number;
  /** Unknown while an archive is extracted in the same pass that lists it. */
  readonly totalBytes: number | undefined;
  readonly entries: number;
  /** From 0 to 1, where it can be told. */
  readonly fraction: number | undefined;
}

export interface ConflictSide {
  readonly isFolder: boolean;
  readonly size: number | undefined;
  readonly modified: number | undefined;
}

/** A name that is taken in the destination. Two folders never conflict: they merge. */
export interface Conflict {
  /** Relative to the destination. */
  readonly path: string;
  readonly existing: ConflictSide;
  readonly incoming: ConflictSide;
  /** Both are files with the same contents. */
  readonly isIdentical?: boolean;
  /** How many more conflicts wait after this one, where that is known. */
  readonly remaining?: number;
}

/** `rename` keeps both. An existing folder is never replaced; `replace` then keeps both too. */
export type ConflictChoice = 'replace' | 'skip' | 'rename';

/** An answer to any number of conflicts. `newer` replaces only what is older and differs, and skips the rest. */
export type ConflictRule = ConflictChoice | 'newer';

/** A zip keeps times to two seconds. */
const SAME_TIME_MS = 2000;

export const isNewer = (side: ConflictSide, other: ConflictSide): boolean =>
  (side.modified ?? -Infinity) > (other.modified ?? Infinity) + SAME_TIME_MS;

export function applyRule(rule: ConflictRule, { existing, incoming, isIdentical }: Conflict): ConflictChoice {
  if (rule !== 'newer') return rule;
  // The times of a file and a folder say nothing about each other.
  if (existing.isFolder !== incoming.isFolder) return 'rename';
  return !isIdentical && isNewer(incoming, existing) ? 'replace' : 'skip';
}

/** How a job over many entries went. It succeeded only if `failures` is empty. */
export interface Report {
  /** Files and links that came out verified. */
  readonly files: number;
  readonly bytes: number;
  readonly failures: readonly Problem[];
  readonly notices: readonly Problem[];
}

/** Where an archive's paths go. */
export interface ExtractTarget {
  /** Made if it does not exist. */
  readonly destination: string;
  /**
   * `direct`, the default, puts the archive's paths under the destination. `flat` puts every file
   * straight into it. `here` follows the "Extract here" rule.
   */
  readonly layout?: 'direct' | 'flat' | 'here';
  /** A folder of the archive that is left off the front of the paths. */
  readonly base?: string | undefined;
}

/** Entries that an extraction did not write and that the user may want after all, by their paths. */
export interface Leftovers {
  readonly outsideLinks: readonly string[];
  readonly damagedFiles: readonly string[];
  /** Puts them among the files that did come out. */
  readonly target: ExtractTarget;
}

export type LeftoverKind = Exclude<keyof Leftovers, 'target'>;

export interface ExtractReport extends Report {
  /** Absolute paths of the top-level items that were made or added to. */
  readonly results: readonly string[];
  /** Entries that were not written: skipped conflicts, unsafe links, device nodes. */
  readonly leftOut: number;
  readonly leftovers: Leftovers;
}
