import { CANDIDATES, hintedLanguage, priorCost, type Candidate, type EncodingHints } from './candidates';
import { loadLossyDecoder, UTF_8, type Decoder } from './encodings';
import { loadLanguage, type Language } from './language';
import { spell } from './spelling';

const OWN_LANGUAGE = -6;
/** A word from another language that the same encoding holds. */
const LOAN_WORD = 5;
/** No single word, such as a name that was garbled earlier, outweighs more than this. */
const WORST_LOSS = 40;
const PRUNE_MARGIN = 150;
/** UTF-8 also holds languages that have no statistics here. */
const ANY_SCRIPT = 16;

/** One encoding's running cost, kept for each language that it may hold. */
class EncodingScore {
  readonly encoding: string;
  readonly #decode: Decoder;
  readonly #languages: readonly Language[];
  #totals: readonly number[];

  constructor(encoding: string, decode: Decoder, languages: readonly Language[], priors: readonly number[]) {
    this.encoding = encoding;
    this.#decode = decode;
    this.#languages = languages;
    this.#totals = priors;
  }

  get cost(): number {
    return Math.min(...this.#totals);
  }

  /** What a word costs in each language. */
  price(word: Buffer): number[] {
    const text = this.#decode(word);
    const { letters, cost } = spell(text);
    const costs = this.#languages.map((language) => cost + language.cost(letters));
    const isOpen = this.encoding === UTF_8 && !/[\p{Cc}\p{Cn}\p{Co}]/u.test(text);
    const ceiling = Math.min(Math.min(...costs) + LOAN_WORD, isOpen ? anyLanguageCost(text) : Infinity);
    return costs.map((each) => Math.min(each, ceiling));
  }

  charge(costs: readonly number[], ceiling: number): void {
    this.#totals = this.#totals.map((total, at) => total + Math.min(costs[at] ?? ceiling, ceiling));
  }
}

function anyLanguageCost(text: string): number {
  const latin = text.replace(/\P{ASCII}/gu, '').length;
  // Characters of one script lie close together, so only the first of each block costs in full.
  const blocks = new Set(Array.from(text.replace(/\p{ASCII}/gu, ''), (each) => each.charCodeAt(0) >> 7));
  return 4 * latin + 6 * (text.length - latin) + ANY_SCRIPT * blocks.size;
}

async function startScore(candidate: Candidate, hints: EncodingHints): Promise<EncodingScore> {
  const { encoding, languages } = candidate;
  const own = hintedLanguage(hints.locale);
  const priors = languages.map((id) => priorCost(candidate, hints) + (id === own ? OWN_LANGUAGE : 0));
  const models = await Promise.all(languages.map(loadLanguage));
  return new EncodingScore(encoding, await loadLossyDecoder(encoding), models, priors);
}

/** The encoding in which the words are likeliest to be words of some language. */
export async function likeliestEncoding(
  words: readonly Buffer[],
  hints: EncodingHints,
  mayBeUtf8: boolean,
): Promise<string> {
  let remaining: EncodingScore[] = [];
  for (const candidate of CANDIDATES) {
    if (mayBeUtf8 || candidate.encoding !== UTF_8) remaining.push(await startScore(candidate, hints));
  }
  const lowestCost = (): number => Math.min(...remaining.map(({ cost }) => cost));
  for (const word of words) {
    const prices = remaining.map((score) => score.price(word));
    const ceiling = Math.min(...prices.flat()) + WORST_LOSS;
    remaining.forEach((score, at) => score.charge(prices[at] ?? [], ceiling));
    const cutOff = lowestCost() + PRUNE_MARGIN;
    remaining = remaining.filter(({ cost }) => cost < cutOff);
  }
  return remaining.reduce((best, next) => (next.cost < best.cost ? next : best)).encoding;
}
