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
}

/** `rename` keeps both. An existing folder is never replaced; `replace` then keeps both too. */
export type ConflictChoice = 'replace' | 'skip' | 'rename';

/** How a job over many entries went. It succeeded only if `failures` is empty. */
export interface Report {
  /** Files and links that came out verified. */
  readonly files: number;
  readonly bytes: number;
  readonly failures: readonly Problem[];
  readonly notices: readonly Problem[];
}

export interface ExtractReport extends Report {
  /** Absolute paths of the top-level items that were made or added to. */
  readonly results: readonly string[];
  /** Entries that were not written: skipped conflicts, unsafe links, device nodes. */
  readonly leftOut: number;
}
