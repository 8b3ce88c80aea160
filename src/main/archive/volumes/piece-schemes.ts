// The names that `split` and its like give to the pieces of one file.
import { endingOf, padded, type Scheme } from './scheme';

const PART_WORD = /[._-]part[._-]?$/i;
const ARCHIVE_ENDING = /\.(?:zip|7z|tar|t?[gx]z|bz2|zst)[._-]?$/i;
const withoutSeparator = (stem: string): string => stem.replace(PART_WORD, '').replace(/[._-]$/, '');

/** After 89, GNU `split` goes on with 9000, so that the names still sort. */
const WIDENED_DIGITS = /^9[0-8]\d\d$/;

function numberedPieces(name: string): Scheme | undefined {
  const [, stem, digits = ''] = /^(.*\.(?:t?bz2|lz4)|.*\D)(\d{1,5})$/s.exec(name) ?? [];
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
    isPlainlyPart: (isSetOff || ARCHIVE_ENDING.test(stem)) && /^0\d/.test(digits),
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
    isPlainlyPart: letters.startsWith('a') && (PART_WORD.test(prefix) || ARCHIVE_ENDING.test(prefix)),
  };
}

/** Pieces whose names end in one of `counters`, in that order. */
function countedPieces(stem: string, counters: readonly string[]): Scheme {
  return {
    kind: 'cut',
    wholeName: withoutSeparator(stem),
    numberOf: (other) =>
      (other.startsWith(stem) && counters.indexOf(other.slice(stem.length)) + 1) || undefined,
    nameOf: (part) => stem + (counters[part - 1] ?? ''),
    isPlainlyPart: false,
  };
}

/** `split -a 1` */
function oneLetterPieces(name: string): Scheme | undefined {
  const stem = name.slice(0, -1);
  const isSetOff = /[._-]$/.test(stem) && (PART_WORD.test(stem) || ARCHIVE_ENDING.test(stem));
  return isSetOff && /[a-z]$/.test(name)
    ? countedPieces(stem, 'abcdefghijklmnopqrstuvwxyz'.split(''))
    : undefined;
}

/** `split -x`, which shows only by "0a" following "09". */
function hexadecimalPieces(name: string, siblings: readonly string[]): Scheme | undefined {
  const stem = name.slice(0, -2);
  if (!/[\da-f]{2}$/.test(name) || !['09', '0a'].every((counter) => siblings.includes(stem + counter)))
    return undefined;
  return countedPieces(
    stem,
    Array.from({ length: 256 }, (_, at) => at.toString(16).padStart(2, '0')),
  );
}

export const cutPieces = (name: string, siblings: readonly string[]): Scheme | undefined =>
  hexadecimalPieces(name, siblings) ?? oneLetterPieces(name) ?? numberedPieces(name) ?? letteredPieces(name);

/** `split --additional-suffix`. Before any other extension, a number is more likely part of a whole file's name. */
export function suffixedPieces(name: string): Scheme | undefined {
  const [, counted, suffix = ''] = /^(.+)(\.(?:part|split|chunk|piece))$/is.exec(name) ?? [];
  const scheme = counted === undefined ? undefined : cutPieces(counted, []);
  return (
    scheme && {
      ...scheme,
      numberOf: (other) =>
        other.endsWith(suffix) ? scheme.numberOf(other.slice(0, -suffix.length)) : undefined,
      nameOf: (part) => scheme.nameOf(part) + suffix,
    }
  );
}
