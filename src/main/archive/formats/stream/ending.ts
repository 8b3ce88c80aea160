import type { Problem } from '../../../../shared/problem';
import type { ByteReader } from '../../io/byte-reader';
import { isPadding, skipPadding } from '../../reading/byte-ledger';
import type { Stream } from './stream';

/** No compression has a member this short, so fewer bytes after a stream are stray ones. */
export const SHORTEST_MEMBER = 16;

/** Decodes to the end, where a checksum is checked, and returns how much of that rest is no padding. */
export async function countRest(reader: ByteReader): Promise<number> {
  let count = 0;
  for (let chunk; (chunk = await reader.some(Infinity)).length > 0;) {
    if (count > 0 || !isPadding(chunk)) count += chunk.length;
  }
  return count;
}

/** For a container that ends too soon: whether the file goes on, with a member that the decoder did not recognise. */
export async function damagedTail(
  stream: Stream,
  reader: ByteReader,
  signal: AbortSignal,
): Promise<Problem | undefined> {
  const end = stream.isCompressed ? stream.endFor(reader) : undefined;
  if (end === undefined) return undefined;
  const length = stream.source.size - (await skipPadding(stream.source, end, signal));
  return length < SHORTEST_MEMBER ? undefined : { code: 'damaged-tail', detail: String(length) };
}
