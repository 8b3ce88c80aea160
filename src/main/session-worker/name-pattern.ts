const ANY_RUN = '*';
const ANY_ONE = '?';
const WORD_BITS = 32;
const LAST_SINGLE_UNIT = 0xffff;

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
  /** What follows the last wildcard is compared as it is. */
  readonly #ending: string;
  /** Bit n: the pattern's first n characters, stars aside, match what was read. */
  readonly #reached: Int32Array;
  /** The bits that a star follows, which stay set. */
  readonly #staying: Int32Array;
  /** The bits that a character can advance to: by its code point, or else `#byAny`. */
  readonly #byCharacter: Int32Array[] = [];
  readonly #byAny: Int32Array;
  readonly #goal: number;
  readonly #endsInStar: boolean;

  constructor(pattern: string) {
    const literals = pattern.split(/[*?]/);
    this.longestLiteral = literals.reduce((longest, next) => (next.length > longest.length ? next : longest));
    this.#ending = literals.at(-1) ?? '';
    const symbols = [...pattern.slice(0, pattern.length - this.#ending.length)];
    const characters = symbols.filter((symbol) => symbol !== ANY_RUN);
    const noBits = (): Int32Array => new Int32Array(Math.floor(characters.length / WORD_BITS) + 1);
    this.#reached = noBits();
    this.#staying = noBits();
    this.#byAny = noBits();
    this.#goal = characters.length;
    this.#endsInStar = symbols.at(-1) === ANY_RUN;
    let before = 0;
    for (const symbol of symbols) {
      if (symbol === ANY_RUN) setBit(this.#staying, before);
      else before++;
      if (symbol === ANY_ONE) setBit(this.#byAny, before);
    }
    characters.forEach((character, at) =>
      setBit((this.#byCharacter[character.codePointAt(0) ?? 0] ??= this.#byAny.slice()), at + 1),
    );
  }

  /** Whether the name that runs from `start` to `end` in `text` matches. */
  matches(text: string, start: number, end: number): boolean {
    const stop = end - this.#ending.length;
    if (stop - start < this.#goal || !text.endsWith(this.#ending, end)) return false;
    for (let word = 0; word < this.#reached.length; word++) this.#reached[word] = word === 0 ? 1 : 0;
    for (let at = start; at < stop && !(this.#endsInStar && this.#isAtGoal()); at++) {
      const code = text.codePointAt(at) ?? 0;
      if (code > LAST_SINGLE_UNIT) at++;
      if (!this.#advance(this.#byCharacter[code] ?? this.#byAny)) return false;
    }
    return this.#isAtGoal();
  }

  #isAtGoal(): boolean {
    return (((this.#reached.at(-1) ?? 0) >>> (this.#goal % WORD_BITS)) & 1) === 1;
  }

  /** False once no way to match is left. */
  #advance(allowed: Int32Array): boolean {
    let left = 0;
    for (let word = 0, carry = 0; word < allowed.length; word++) {
      const bits = this.#reached[word] ?? 0;
      const next = (((bits << 1) | carry) & (allowed[word] ?? 0)) | (bits & (this.#staying[word] ?? 0));
      this.#reached[word] = next;
      carry = bits >>> (WORD_BITS - 1);
      left |= next;
    }
    return left !== 0;
  }
}
