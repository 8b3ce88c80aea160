import { loadLossyDecoder } from './encodings';
// Per language, what a letter costs by itself (key '') and after another; from scripts/encodings/train.js.
import letterCosts from './letter-costs.json';
import { EDGE } from './spelling';

export type LanguageId = keyof typeof letterCosts;

/** A language with thousands of characters, whose national standard lists the everyday ones first. */
interface LargeScript {
  readonly encoding: string;
  readonly leads: readonly [first: number, last: number];
  readonly trails: readonly [first: number, last: number];
  readonly everydayCost: number;
}

const LARGE_SCRIPTS: Partial<Record<LanguageId, LargeScript>> = {
  ja: { encoding: 'EUC-JP', leads: [0xb0, 0xcf], trails: [0xa1, 0xfe], everydayCost: 13 },
  'zh-Hans': { encoding: 'GBK', leads: [0xb0, 0xd7], trails: [0xa1, 0xfe], everydayCost: 13 },
  'zh-Hant': { encoding: 'Big5', leads: [0xa4, 0xc5], trails: [0x40, 0xfe], everydayCost: 13.5 },
  ko: { encoding: 'CP949', leads: [0xb0, 0xc8], trails: [0xa1, 0xfe], everydayCost: 15 },
};

const UNKNOWN_LETTER = 19;
const UNKNOWN_PAIR = { alphabet: 10.5, large: 0 };
const BACK_OFF = { alphabet: 2, large: 0.7 };
/** From Latin letters to the language's own inside a word, or back. */
const CHANGE_OF_SCRIPT = { alphabet: 9, large: 4 };

type Costs = ReadonlyMap<string, number>;

/** Reads "3en 4rs": e and n cost 3 bits, r and s 4. */
function parseCosts(groups: string): Map<string, number> {
  const costs = new Map<string, number>();
  for (const [, cost, letters = ''] of groups.matchAll(/(\d+)(\S+)/g)) {
    for (const letter of letters) costs.set(letter, Number(cost));
  }
  return costs;
}

const isAsciiLetter = (letter: string): boolean => letter >= 'a' && letter <= 'z';

/** How likely each letter of a language is after the one before it. */
export class Language {
  readonly #rows: Readonly<Record<string, string>>;
  readonly #parsedRows: Map<string, Costs> = new Map();
  readonly #alone: Map<string, number>;
  readonly #kind: 'alphabet' | 'large';
  /** Prices the Latin words of a language that is written otherwise. */
  readonly #english: Language | undefined;

  constructor(id: LanguageId, everyday: Costs = new Map()) {
    this.#rows = letterCosts[id];
    this.#alone = new Map([...everyday, ...parseCosts(letterCosts[id][''])]);
    this.#kind = everyday.size > 0 ? 'large' : 'alphabet';
    this.#english = this.#alone.has('a') ? undefined : new Language('en');
  }

  cost(letters: readonly string[]): number {
    let total = 0;
    let previous = EDGE;
    for (const letter of letters) {
      total += this.#costAfter(previous, letter);
      previous = letter;
    }
    return total;
  }

  #costAfter(previous: string, letter: string): number {
    if (!this.#english) return this.#ownCostAfter(previous, letter);
    const wasLatin = isAsciiLetter(previous);
    const isLatin = isAsciiLetter(letter);
    if (wasLatin && (isLatin || letter === EDGE)) return this.#english.#costAfter(previous, letter);
    if (!wasLatin && !isLatin) return this.#ownCostAfter(previous, letter);
    const change = previous === EDGE ? CHANGE_OF_SCRIPT.large : CHANGE_OF_SCRIPT[this.#kind];
    return change + (isLatin ? this.#english : this).#ownCostAfter(EDGE, letter);
  }

  #ownCostAfter(previous: string, letter: string): number {
    const alone = this.#alone.get(letter) ?? UNKNOWN_LETTER;
    const row = this.#rows[previous];
    if (!row) return alone;
    const costs = this.#parsedRows.get(previous) ?? parseCosts(row);
    this.#parsedRows.set(previous, costs);
    return costs.get(letter) ?? Math.max(alone + BACK_OFF[this.#kind], UNKNOWN_PAIR[this.#kind]);
  }
}

async function everydayCosts({ encoding, leads, trails, everydayCost }: LargeScript): Promise<Costs> {
  const bytes: number[] = [];
  for (let lead = leads[0]; lead <= leads[1]; lead++) {
    for (let trail = trails[0]; trail <= trails[1]; trail++) {
      if (trail < 0x7f || trail > 0xa0) bytes.push(lead, trail);
    }
    // A line break puts the decoder back in step after a row's unused end.
    bytes.push(0x0a, 0x0a);
  }
  const text = (await loadLossyDecoder(encoding))(Buffer.from(bytes));
  return new Map(Array.from(text, (character) => [character, everydayCost]));
}

const loaded: Map<LanguageId, Language> = new Map();

export async function loadLanguage(id: LanguageId): Promise<Language> {
  const script = LARGE_SCRIPTS[id];
  const language = loaded.get(id) ?? new Language(id, script && (await everydayCosts(script)));
  loaded.set(id, language);
  return language;
}
