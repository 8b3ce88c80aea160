// Costs here and in the languages are in bits: each one halves how likely a text is.
import { dictionaryCost } from './dictionary';

/** Stands for the start or end of a word. */
export const EDGE = '_';

/** A text as the languages see it, and what it costs in any of them. */
export interface Spelling {
  /** Lower-case letters, with an `EDGE` for each stretch of anything else and at the end. */
  readonly letters: readonly string[];
  readonly cost: number;
}

const LETTER = /(?![ªºµƒˆˇ])[\p{L}\p{M}]/u;
const WIDE = /[\u3000-\ud7ff\uff00-\uffef]/;
const HALF_WIDTH_KANA = /[\uff66-\uff9f]+/g;
/** Signs that may stand between two letters. */
const JOINER = /[\0-\x7f’´–—·…\u00a0\u3000-\u30ff\uff00-\uffef]/;

const SIGN_COSTS: readonly (readonly [RegExp, number])[] = [
  [/[@[\\\]^`{|}~]/, 7],
  [/[\0-\x7f]/, 3],
  [/[’–“”«»°€£№©®ºª、。（）・，]/, 9],
  [/[‘„—…•§™´²µ·×½¿¡\u00a0\u3000「」【】《》：！？～〜－０-９]/, 11],
  [/[³¢¥±¼¾¹÷‚‹›‰★☆○●◎■□◆◇♪※→①-⑳Ⅰ-Ⅹ\u3001-\u301f\uff01-\uff5e]/, 15],
  [/[\p{Cc}\p{Co}\p{Cn}\ufffd]/u, 32],
];
const RARE_SIGN = 19;
const REPEATED_SIGN = 3;
const SIGN_INSIDE_WORD = 6;
const HALF_WIDTH_RUN = 10;

type Casing = 'none' | 'lower' | 'capital' | 'capitals';

/** Words are "lower", "Capitalised" or "CAPITALS"; wrong code pages give "aNYthinG". */
const CASE_COSTS: Readonly<Record<Casing, { lower: number; upper: number }>> = {
  none: { lower: 0.8, upper: 1.2 },
  lower: { lower: 0, upper: 8 },
  capital: { lower: 0.2, upper: 3 },
  capitals: { lower: 8, upper: 0.1 },
};

const isLetter = (character: string | undefined): boolean => LETTER.test(character ?? '');

function signCost(sign: string, before: string | undefined, after: string | undefined): number {
  const cost = SIGN_COSTS.find(([signs]) => signs.test(sign))?.[1] ?? RARE_SIGN;
  if (sign === before && cost <= RARE_SIGN) return REPEATED_SIGN;
  const splitsWord = isLetter(before) && isLetter(after) && !JOINER.test(sign) && !WIDE.test(before ?? '');
  return splitsWord ? cost + SIGN_INSIDE_WORD : cost;
}

/** Prices what all languages agree on: signs, capitals and bytes that did not decode. */
export function spell(text: string): Spelling {
  let cost = dictionaryCost(text);
  const widened = text.replace(HALF_WIDTH_KANA, (run) => {
    cost += HALF_WIDTH_RUN;
    return run.normalize('NFKC');
  });
  const characters = [...widened];
  const letters: string[] = [];
  const endWord = (): void => {
    if ((letters.at(-1) ?? EDGE) !== EDGE) letters.push(EDGE);
  };
  let casing: Casing = 'none';
  for (const [at, character] of characters.entries()) {
    if (!isLetter(character)) {
      cost += signCost(character, characters[at - 1], characters[at + 1]);
      casing = 'none';
      endWord();
      continue;
    }
    const [lower = character] = character.toLowerCase();
    letters.push(lower);
    if (lower !== character) {
      cost += CASE_COSTS[casing].upper;
      casing = casing === 'none' || casing === 'lower' ? 'capital' : 'capitals';
    } else if (character.toUpperCase() === character) {
      casing = 'none';
    } else if (character !== 'ß' || casing !== 'capitals') {
      cost += CASE_COSTS[casing].lower;
      casing = 'lower';
    }
  }
  endWord();
  return { letters, cost };
}
