// Seeded text that compresses about as real prose, code, logs and tables do (to a third or so).

const VOCABULARY = 30_000;
const SYLLABLES =
  'a e i o re in con de ex pro ter al en er on at is or an ing ed ly ment st ble ti com per un ma se ra lo vi ne tu ca mi po'.split(
    ' ',
  );

// In a line, W is a word, P a phrase, N a number and H a hexadecimal one.
const LINES = {
  txt: ['P W P, P W P.\n', 'W P P W; P P W.\n', 'P P W P.\n\n'],
  js: [
    '  const W = W.W(W, N);\n',
    '  if (W.W === W) return W;\n',
    '// P P\n',
    '}\n\nexport function W(W) {\n',
  ],
  log: ['2024-03-14 09:N INFO [W] P request=H\n', '2024-03-14 09:N WARN [W] P took N ms\n'],
  csv: ['N,W,"P",N.N,true\n', 'N,W,"P P",N.N,false\n'],
};

export const TEXT_KINDS = Object.keys(LINES);

/** A source of numbers from 0 up to 1 (xorshift32). */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export class TextMaker {
  #words;
  #phrases;

  constructor(seed) {
    this.random = seededRandom(seed);
    const syllables = (count) => Array.from({ length: count }, () => this.#any(SYLLABLES)).join('');
    this.#words = Array.from({ length: VOCABULARY }, (_, rank) => syllables(1 + Math.log10(rank + 1) * 0.8));
    this.#phrases = this.#words.map(() => `${this.word()} ${this.word()} ${this.word()}`);
  }

  word() {
    return this.#common(this.#words);
  }

  /** Exactly `size` bytes in one of `TEXT_KINDS`. */
  text(kind, size) {
    const bytes = Buffer.allocUnsafe(size);
    const fill = (slot) => this.#fill(slot);
    for (let at = 0; at < size;)
      at += bytes.latin1Write(this.#any(LINES[kind]).replace(/\b[WPNH]\b/g, fill), at);
    return bytes;
  }

  #fill(slot) {
    if (slot === 'W') return this.word();
    if (slot === 'P') return this.#common(this.#phrases);
    return slot === 'N'
      ? Math.floor(10_000 ** this.random())
      : Math.floor(this.random() * 2 ** 24).toString(16);
  }

  #any(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  /** By Zipf's law: the chance of an item falls with its rank. */
  #common(items) {
    return items[Math.floor(items.length ** this.random()) - 1];
  }
}
