const HAN_RUN = /[\p{sc=Han}\p{sc=Hiragana}]{2,}/gu;
const JOINS_KNOWN_WORD = -7;
const STARTS_ANOTHER_WORD = 2;
let segmenter: Intl.Segmenter | undefined;

/** Wrong code pages give everyday Han characters too, but seldom words of the runtime's dictionary. */
export function dictionaryCost(text: string): number {
  let cost = 0;
  for (const run of text.match(HAN_RUN) ?? []) {
    segmenter ??= new Intl.Segmenter('ja', { granularity: 'word' });
    const words = [...segmenter.segment(run)].length;
    cost += (run.length - words) * JOINS_KNOWN_WORD + (words - 1) * STARTS_ANOTHER_WORD;
  }
  return cost;
}
