import type { Chunks } from '../../io/chunks';
import type { WideEncoding } from './sniff';

/** UTF-16 or UTF-32 as UTF-8, so that everything after it can look for line ends in bytes. */
export async function* wideToUtf8(chunks: Chunks, encoding: WideEncoding): Chunks {
  const { default: iconv } = await import('iconv-lite');
  const decoder = iconv.getDecoder(encoding);
  // The encoder holds back half a surrogate pair until the other half comes.
  const encoder = iconv.getEncoder('utf-8');
  for await (const chunk of chunks) yield encoder.write(decoder.write(chunk));
  yield encoder.write(decoder.end() ?? '');
}
