import type { KeyWriter } from './key-sort';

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
  (_, code) => ASCII_ORDER.indexOf(String.fromCharCode(code)) + 1,
);
const NUMBER_WEIGHT = ASCII_ORDER.indexOf('0') + 1;
const ZERO = 0x30;

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** Writes the digits from `start` so that their value decides, and returns where they end. */
function writeDigits(text: string, start: number, key: KeyWriter): number {
  let from = start;
  while (text.charCodeAt(from) === ZERO) from++;
  let end = from;
  while (isDigit(text.charCodeAt(end))) end++;
  key.push(NUMBER_WEIGHT);
  key.push(Math.min(end - from, 255));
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
      key.push((code >> 7) & 0x7f);
      key.push(code & 0x7f);
    }
  }
}

const float = new DataView(new ArrayBuffer(8));

/** An unknown value precedes all others. */
export function writeNumberKey(value: number | undefined, key: KeyWriter): void {
  float.setFloat64(0, value ?? -Infinity);
  // A float's bytes sort like its value once the sign bit is flipped, and all bits of a negative one.
  const flip = float.getInt8(0) < 0 ? 0xff : 0;
  key.push(float.getUint8(0) ^ (flip | 0x80));
  for (let at = 1; at < 8; at++) key.push(float.getUint8(at) ^ flip);
}
