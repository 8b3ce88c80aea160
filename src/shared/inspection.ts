import type { DocumentPlace } from './document';
import type { EntryType } from './entry';
import type { Problem } from './problem';

/** How many archives deep, below the one that was opened, Valise goes. */
export const MAX_NESTING = 8;

/** An entry's path, after the paths of the nested archives that lead to it. */
export type EntryChain = readonly string[];

/** The encoding in which a file's text was read. */
export interface TextEncoding {
  readonly encoding: string;
  readonly guessed: boolean;
}

export interface SearchQuery {
  readonly text: string;
  readonly ignoreCase: boolean;
  readonly regex: boolean;
  /** Search PDF, Office, OpenDocument and EPUB files as a reader sees them. */
  readonly documents?: boolean;
}

/** A stretch of one line. Lines count from 1, columns from 0, in the UTF-16 units of composed text. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** Set in a document, where a line is a paragraph or a cell. */
  readonly place?: DocumentPlace;
}

/** The first match on a line. */
export interface LineMatch extends TextPosition {
  /** The line, or the part of a long one that is around the match. Untrusted. */
  readonly snippet: string;
  readonly snippetColumn: number;
}

export interface SearchReport {
  readonly searchedFiles: number;
  readonly matchedFiles: number;
  readonly matchedLines: number;
  /** Not searched, or not in full: binary, encrypted or past a limit. */
  readonly skipped: readonly Problem[];
  readonly failures: readonly Problem[];
  readonly notices: readonly Problem[];
}

export interface DifferenceSide {
  readonly type: EntryType;
  readonly size: number | undefined;
}

export interface Difference {
  /** `added` is only in the second, `removed` only in the first. */
  readonly change: 'added' | 'removed' | 'changed';
  readonly path: string;
  readonly before: DifferenceSide | undefined;
  readonly after: DifferenceSide | undefined;
}

export interface CompareReport {
  /** Files and links that are the same on both sides. */
  readonly identical: number;
  /** What could not be read, and so is neither identical nor different. */
  readonly failures: readonly Problem[];
  readonly notices: readonly Problem[];
}

/** The window's search stops once it has this many lines to show. */
export const MAX_SHOWN_MATCHES = 10_000;
