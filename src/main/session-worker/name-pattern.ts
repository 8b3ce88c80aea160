const ANY_RUN = '*'.charCodeAt(0);
const ANY_ONE = '?'.charCodeAt(0);
const WORD_BITS = 32;
const LAST_SINGLE_UNIT = 0xffff;

const codesOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);
const isSecondOfPair = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff;

function setBit(bits: Int32Array, bit: number): void {
  const word = Math.floor(bit / WORD_BITS);
  bits[word] = (bits[word] ?? 0) | (1 << (bit % WORD_BITS));
}

/**
 * A pattern for a whole name, in which `*` is any run of characters and `?` any one. All the ways to
 * match advance together as bits, so each character is read once, whatever the pattern.
 */
export class NamePattern {
  /** Every match contains it. */
  readonly longestLiteral: string;
  readonly #hasStar: boolean;
  /** What follows the last star can lie in one place only, so it is simply compared. */
  readonly #ending: readonly number[];
  /** How many characters come before the last star, other stars aside. */
  readonly #goal: number;
  /** Bit n: the first n of those match what was read. */
  readonly #reached: Int32Array;
  /** The bits that a star follows, which stay set. */
  readonly #staying: Int32Array;
  /** The bits that a character can advance to: by its code point, or else `#byAny`. */
  readonly #byCharacter: (Int32Array | undefined)[] = Array.from({ length: 128 });
  readonly #byAny: Int32Array;

  constructor(pattern: string) {
    this.longestLiteral = pattern
      .split(/[*?]/)
      .reduce((longest, next) => (next.length > longest.length ? next : longest));
    const codes = codesOf(pattern);
    const beginning = codes.slice(0, codes.lastIndexOf(ANY_RUN) + 1);
    const characters = beginning.filter((code) => code !== ANY_RUN);
    const noBits = (): Int32Array => new Int32Array(Math.floor(characters.length / WORD_BITS) + 1);
    this.#hasStar = beginning.length > 0;
    this.#ending = codes.slice(beginning.length);
    this.#goal = characters.length;
    this.#reached = noBits();
    this.#staying = noBits();
    this.#byAny = noBits();
    let before = 0;
    for (const code of beginning) {
      if (code === ANY_RUN) setBit(this.#staying, before);
      else before++;
      if (code === ANY_ONE) setBit(this.#byAny, before);
    }
    characters.forEach((code, at) => setBit((this.#byCharacter[code] ??= this.#byAny.slice()), at + 1));
  }

  /** Whether the name that runs from `start` to `end` in `text` matches. */
  matches(text: string, start: number, end: number): boolean {
    let at = end;
    for (let index = this.#ending.length - 1; index >= 0; index--) {
      at -= isSecondOfPair(text.charCodeAt(at - 1)) ? 2 : 1;
      const wanted = this.#ending[index];
      if (at < start || (wanted !== ANY_ONE && wanted !== text.codePointAt(at))) return false;
    }
    if (!this.#hasStar) return at === start;
    return this.#goal === 0 || this.#begins(text, start, at);
  }

  #begins(text: string, start: number, end: number): boolean {
    const reached = this.#reached;
    const staying = this.#staying;
    const goalBit = 1 << (this.#goal % WORD_BITS);
    for (let word = 0; word < reached.length; word++) reached[word] = word === 0 ? 1 : 0;
    for (let at = start, left = 1; at < end && left !== 0; at++) {
      const code = text.codePointAt(at) ?? 0;
      if (code > LAST_SINGLE_UNIT) at++;
      const allowed = this.#byCharacter[code] ?? this.#byAny;
      let last = 0;
      left = 0;
      for (let word = 0, carry = 0; word < reached.length; word++) {
        const bits = reached[word] ?? 0;
        last = reached[word] = (((bits << 1) | carry) & (allowed[word] ?? 0)) | (bits & (staying[word] ?? 0));
        carry = bits >>> (WORD_BITS - 1);
        left |= last;
      }
      if (last & goalBit) return true;
    }
    return false;
  }
}
