const MOST_SAMPLES = 2000;
const MOST_WORDS = 300;
const LONGEST_WORD = 200;

// A byte from 0x40 up may be the second of a character, so after a high byte it never ends a word.
const WORD = /(?:[\x80-\xff][\x40-\x7e]?|[a-z])+/gi;

/** Distinct words with a byte beyond ASCII, from samples spread over the whole list. */
export function nonAsciiWords(samples: readonly Buffer[]): Buffer[] {
  const words = new Set<string>();
  const stride = Math.ceil(samples.length / MOST_SAMPLES);
  for (let at = 0; at < samples.length; at += stride) {
    for (const word of samples[at]?.toString('latin1').match(WORD) ?? []) {
      if (/[\x80-\xff]/.test(word)) words.add(word.slice(0, LONGEST_WORD));
    }
  }
  const step = Math.ceil(words.size / MOST_WORDS);
  return [...words].filter((_, at) => at % step === 0).map((word) => Buffer.from(word, 'latin1'));
}
