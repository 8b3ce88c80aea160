// Stands in for @types/papaparse, which would declare all of Node's globals in the page.

interface ParseOptions {
  readonly delimiter: string;
  readonly newline: '\n';
  readonly skipEmptyLines?: boolean;
  /** Stops after this many records, unless it is 0. */
  readonly preview?: number;
  /** Takes each record in place of the result. `cursor` is where the record ends. */
  readonly step?: (record: { readonly data: string[]; readonly meta: { readonly cursor: number } }) => void;
}

export interface ParseResult {
  readonly data: string[][];
  readonly errors: readonly { readonly code: string }[];
}

declare const Papa: { parse(text: string, options: ParseOptions): ParseResult };
export default Papa;
