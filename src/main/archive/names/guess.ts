import { isUtf8 } from 'node:buffer';
import { loadLossyDecoder, UTF_8 } from './encodings';

export interface EncodingHints {
  readonly maker?: 'dos' | 'windows' | 'unix' | 'mac' | undefined;
  readonly locale?: string | undefined;
}

/** The encoding in which the samples, taken together, read most like words. */
export async function guessEncoding(samples: readonly Buffer[], hints: EncodingHints = {}): Promise<string> {
  const bytes = Buffer.concat(samples.slice(0, 200));
  if (isUtf8(bytes)) return UTF_8;
  for (const encoding of ['EUC-JP', 'Shift_JIS', 'GBK', 'Big5']) {
    if (!(await loadLossyDecoder(encoding))(bytes).includes('\ufffd')) return encoding;
  }
  return hints.maker === 'dos' ? 'CP437' : 'windows-1252';
}
