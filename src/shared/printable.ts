// Controls, line separators, and the invisible marks that reorder text ("photo\u202egpj.exe").
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Untrusted text with everything that could steer a terminal or disguise a name spelled out. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

/** JSON that is safe to print: it parses to the same value, with the same characters escaped. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}
