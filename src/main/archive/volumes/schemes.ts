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

/** The `.zip` of a split zip comes after all `.z01`, `.z02` and so on. */
export const LAST = Number.MAX_SAFE_INTEGER;
const RAR_ROUNDS = 'rstuvwxy';
const padded = (number: number, width: number): string => String(number).padStart(width, '0');

/** Reads a sibling's name as `stem` and then something that `ending` matches. */
const endingOf = (name: string, stem: string, ending: RegExp): RegExpExecArray | null =>
  name.startsWith(stem) ? ending.exec(name.slice(stem.length)) : null;

function rarParts(name: string): Scheme | undefined {
  const [, stem, word = '', digits = ''] = /^(.+)(\.part)(\d{1,5})\.(?:rar|exe|sfx)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'rar',
    wholeName: `${stem}.rar`,
    numberOf(other) {
      const [, number, extension = ''] = endingOf(other, stem, /^\.part(\d{1,5})\.(rar|exe|sfx)$/i) ?? [];
      return number && (/rar/i.test(extension) || Number(number) === 1) ? Number(number) : undefined;
    },
    nameOf: (part) => `${stem}${word}${padded(part, digits.length)}.rar`,
    isPlainlyPart: Number(digits) > 1,
  };
}

function oldRarParts(name: string): Scheme | undefined {
  const [, stem] = /^(.+)\.(?:[r-y]\d\d|rar|exe)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'rar',
    wholeName: `${stem}.rar`,
    numberOf(other) {
      const [ending, round, digits] = endingOf(other, stem, /^\.(?:([r-y])(\d\d)|rar|exe)$/i) ?? [];
      if (ending === undefined) return undefined;
      return round ? RAR_ROUNDS.indexOf(round.toLowerCase()) * 100 + Number(digits) + 2 : 1;
    },
    nameOf: (part) =>
      `${stem}.${part === 1 ? 'rar' : RAR_ROUNDS.charAt((part - 2) / 100) + padded((part - 2) % 100, 2)}`,
    isPlainlyPart: /\.r\d\d$/i.test(name),
  };
}

function zipParts(name: string): Scheme | undefined {
  const [, stem, digits] = /^(.+)\.(?:z(\d{2,4})|zip)$/is.exec(name) ?? [];
  if (stem === undefined) return undefined;
  return {
    kind: 'zip',
    wholeName: `${stem}.zip`,
    numberOf(other) {
      const [ending, number] = endingOf(other, stem, /^\.(?:z(\d{2,4})|zip)$/i) ?? [];
      return ending === undefined ? undefined : Number(number ?? LAST);
    },
    nameOf: (part) => `${stem}.${part === LAST ? 'zip' : `z${padded(part, 2)}`}`,
    isPlainlyPart: digits !== undefined,
  };
}

const PART_WORD = /[._-]part[._-]?$/i;
const withoutSeparator = (stem: string): string => stem.replace(PART_WORD, '').replace(/[._-]$/, '');

/** After 89, GNU `split` goes on with 9000, so that the names still sort. */
const WIDENED_DIGITS = /^9[0-8]\d\d$/;

function numberedPieces(name: string): Scheme | undefined {
  const [, stem, digits = ''] = /^(.*\D)(\d{1,5})$/s.exec(name) ?? [];
  if (stem === undefined) return undefined;
  const isSetOff = stem.endsWith('.') || PART_WORD.test(stem);
  if (digits.length === 1 && !isSetOff) return undefined;
  return {
    kind: 'cut',
    wholeName: withoutSeparator(stem),
    numberOf(other) {
      const [counter] = endingOf(other, stem, /^\d{1,5}$/) ?? [];
      if (counter === undefined) return undefined;
      if (WIDENED_DIGITS.test(counter)) return Number(counter) - 9000 + 90;
      const isOtherWidth =
        counter.startsWith('0') && digits.startsWith('0') && counter.length !== digits.length;
      return isOtherWidth ? undefined : Number(counter);
    },
    nameOf: (part) => stem + padded(part, digits.length),
    isPlainlyPart: isSetOff && /^0\d/.test(digits),
  };
}

/** After "yz", GNU `split` goes on with "zaaa". */
const WIDENED_LETTERS = 25 * 26;
const LETTER_A = 'a'.charCodeAt(0);
const lettersToNumber = (letters: string): number =>
  Buffer.from(letters).reduce((number, letter) => number * 26 + letter - LETTER_A, 0);

function letteredPieces(name: string): Scheme | undefined {
  const [, stem, letters = ''] =
    /^(.*[._-])(z[a-y][a-z]{2})$/s.exec(name) ?? /^(.+)([a-z]{2})$/s.exec(name) ?? [];
  if (stem === undefined) return undefined;
  // A longer counter, such as "aaa", begins with letters that stay the same.
  const prefix = stem.replace(/(?<=[._-]|part)a+$/, '');
  return {
    kind: 'cut',
    wholeName: withoutSeparator(prefix),
    numberOf(other) {
      const [counter, widened] = endingOf(other, stem, /^(?:[a-z]{2}|z([a-y][a-z]{2}))$/) ?? [];
      if (counter === undefined) return undefined;
      return 1 + (widened ? WIDENED_LETTERS + lettersToNumber(widened) : lettersToNumber(counter));
    },
    nameOf: (part) =>
      stem + String.fromCharCode(LETTER_A + Math.floor((part - 1) / 26), LETTER_A + ((part - 1) % 26)),
    isPlainlyPart:
      letters.startsWith('a') &&
      (PART_WORD.test(prefix) || /\.(?:zip|7z|tar|t?[gx]z|bz2|zst)[._-]?$/i.test(prefix)),
  };
}

/** The scheme under which a name could be a part's. Nearly every name has one; its siblings decide. */
export const schemeOf = (name: string): Scheme | undefined =>
  rarParts(name) ?? zipParts(name) ?? oldRarParts(name) ?? numberedPieces(name) ?? letteredPieces(name);
