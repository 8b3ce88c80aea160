import { isAscii, isUtf8 } from 'node:buffer';
import type { EncodingHints } from './candidates';
import { UTF_8 } from './encodings';
import { isSurelyUtf8 } from './utf8';
import { nonAsciiWords } from './words';

export type { EncodingHints };

/**
 * The encoding in which the samples, taken together, read most like words: an ID of `nameEncodings`.
 * Samples that are valid UTF-8 are ignored if any are not, since a list may mix the two.
 */
export async function guessEncoding(samples: readonly Buffer[], hints: EncodingHints = {}): Promise<string> {
  const legacy = samples.filter((sample) => !isUtf8(sample));
  const mayBeUtf8 = legacy.length === 0;
  const doubtful = mayBeUtf8 ? samples.filter((sample) => !isAscii(sample)) : legacy;
  if (mayBeUtf8 && (doubtful.length === 0 || doubtful.some(isSurelyUtf8))) return UTF_8;
  const { likeliestEncoding } = await import('./scoring');
  return likeliestEncoding(nonAsciiWords(doubtful), hints, mayBeUtf8);
}
