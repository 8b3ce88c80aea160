import { extensionOf } from '../../shared/entry-path';
import type { Column } from '../../shared/ipc/browse';
import type { KeyWriter } from './key-sort';
import { entryOf, nameOf, type TreeItem } from './tree';

const NOT_ASCII = /[^\0-\x7f]/;
// The breve stays: it makes "й" a letter of its own.
const ACCENTS = /[\u0300-\u0305\u0307-\u036f]|(?<=[a-z])\u0306/g;

/** Text as it is compared: without case or accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return NOT_ASCII.test(lower)
    ? lower.normalize('NFKD').toLowerCase().replace(ACCENTS, '').replaceAll('ς', 'σ').normalize('NFC')
    : lower;
}

// The dot comes first so that "a.txt" precedes "a 2.txt"; then punctuation, numbers and letters.
const ASCII_ORDER = '. _-,;:!?\'"()[]{}@*/\\&#%`^+<=>|~$0abcdefghijklmnopqrstuvwxyz';
const WEIGHTS = Uint8Array.from(
  { length: 128 },
  (_, code) => ASCII_ORDER.indexOf(String.fromCharCode(code)) + 2,
);
const ZERO = 0x30;

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** Writes the digits from `start` so that their value decides, and returns where they end. */
function writeDigits(text: string, start: number, key: KeyWriter): number {
  let from = start;
  while (text.charCodeAt(from) === ZERO) from++;
  let end = from;
  while (isDigit(text.charCodeAt(end))) end++;
  key.push(WEIGHTS[ZERO] ?? 0);
  key.push(Math.min(end - from + 1, 255));
  for (let at = from; at < end; at++) key.push(text.charCodeAt(at));
  return end;
}

/** Natural order: "File 2" precedes "file 10". */
export function writeNameKey(name: string, key: KeyWriter): void {
  const text = fold(name);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) at = writeDigits(text, at, key) - 1;
    else if (code < 0x80) key.push(WEIGHTS[code] ?? 0);
    else {
      key.push(0x80 | (code >> 14));
      key.push(0x80 | ((code >> 7) & 0x7f));
      key.push(0x80 | (code & 0x7f));
    }
  }
}

const [UNKNOWN, NO_DIGITS] = [1, 128];
const BASE = 128;

/** Whole numbers, by their count of digits and then by those. An unknown value precedes all others. */
function writeNumberKey(value: number | undefined, key: KeyWriter): void {
  if (value === undefined || Number.isNaN(value)) return key.push(UNKNOWN);
  const sign = value < 0 ? -1 : 1;
  let rest = Math.min(Math.abs(value), Number.MAX_SAFE_INTEGER);
  let unit = 1;
  let digits = 1;
  for (; unit * BASE <= rest; unit *= BASE) digits++;
  key.push(NO_DIGITS + sign * digits);
  for (; unit >= 1; unit /= BASE) {
    const digit = Math.floor(rest / unit);
    key.push(BASE + sign * digit);
    rest -= digit * unit;
  }
}

const TYPE_RANKS = { directory: 1, file: 2, symlink: 3, special: 4 };

function writeTypeKey({ type, path }: TreeItem, key: KeyWriter): void {
  key.push(TYPE_RANKS[type]);
  if (type === 'file') writeNameKey(extensionOf(path), key);
}

export const COLUMN_KEYS: Readonly<Record<Column, (item: TreeItem, key: KeyWriter) => void>> = {
  name: (item, key) => writeNameKey(nameOf(item.path), key),
  size: (item, key) => writeNumberKey(item.size, key),
  packedSize: (item, key) => writeNumberKey(item.packedSize, key),
  type: writeTypeKey,
  modified: (item, key) => writeNumberKey(item.modified, key),
  method: (item, key) => writeNameKey(entryOf(item)?.method ?? '', key),
  mode: (item, key) => writeNumberKey(entryOf(item)?.mode, key),
  crc32: (item, key) => writeNumberKey(entryOf(item)?.crc32, key),
};
