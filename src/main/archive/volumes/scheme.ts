/** One way of naming parts, applied to one set. */
export interface Scheme {
  /** `cut` parts are pieces of one file, as `split` makes them. The others have headers of their own. */
  readonly kind: 'cut' | 'rar' | 'zip';
  /** What the archive would be called if it were one file. */
  readonly wholeName: string;
  /** Which part a name stands for, if any. Parts count from 1, or from 0 where the names do. */
  numberOf(name: string): number | undefined;
  nameOf(part: number): string;
  /** Whether the name that was asked about is a part's even with no sibling beside it. */
  readonly isPlainlyPart: boolean;
}

export const padded = (number: number, width: number): string => String(number).padStart(width, '0');

/** Reads a sibling's name as `stem` and then something that `ending` matches. */
export const endingOf = (name: string, stem: string, ending: RegExp): RegExpExecArray | null =>
  name.startsWith(stem) ? ending.exec(name.slice(stem.length)) : null;
