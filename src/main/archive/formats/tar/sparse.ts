import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Extent } from '../stream/member';
import { paxValue, toCount, type PaxRecords } from './pax';
import { BLOCK } from './signature';

export interface SparseMap {
  /** The size with the holes. */
  readonly size: number;
  readonly extents: readonly Extent[];
}

/** A 12-byte field: octal, or binary if its top bit is set. */
function numberAt(block: Buffer, at: number): number {
  if (block.readUInt8(at) & 0x80) return Number(block.readBigUInt64BE(at + 4));
  return parseInt(block.toString('latin1', at, at + 12), 8) || 0;
}

function sparseMap(size: number, numbers: readonly number[]): SparseMap {
  if (size > LIMITS.sparseBytes) throw failure('size-past-limit', { detail: String(LIMITS.sparseBytes) });
  const extents: Extent[] = [];
  for (let at = 0, end = 0; at < numbers.length; at += 2) {
    const [offset = 0, length = 0] = numbers.slice(at, at + 2);
    if (length === 0) continue;
    if (offset < end || offset + length > size) throw failure('damaged');
    extents.push({ offset, length });
    end = offset + length;
  }
  return { size, extents };
}

/** GNU's old form: four extents in the header, and more in blocks that follow it, which join `taken`. */
export async function readOldGnuMap(header: Buffer, reader: ByteReader, taken: Buffer[]): Promise<SparseMap> {
  const fields = (block: Buffer, from: number, count: number): number[] =>
    Array.from({ length: count * 2 }, (_, index) => numberAt(block, from + index * 12));
  const numbers = fields(header, 386, 4);
  for (let more = header[482]; more;) {
    if (numbers.length * 12 > LIMITS.metadataBytes) throw failure('damaged');
    const block = await reader.take(BLOCK);
    taken.push(block);
    numbers.push(...fields(block, 0, 21));
    more = block[504];
  }
  return sparseMap(numberAt(header, 483), numbers);
}

export const sparseSizeIn = (pax: PaxRecords): string | undefined =>
  paxValue(pax, 'GNU.sparse.realsize') ?? paxValue(pax, 'GNU.sparse.size');

/** The three PAX forms: repeated records (0.0), one list (0.1), or a list before the data (1.0). */
export async function readPaxMap(
  pax: PaxRecords,
  reader: ByteReader,
  taken: Buffer[],
): Promise<SparseMap | undefined> {
  const size = sparseSizeIn(pax);
  if (size === undefined) return undefined;
  const listed =
    paxValue(pax, 'GNU.sparse.major') === '1'
      ? await readLeadingList(reader, taken)
      : (paxValue(pax, 'GNU.sparse.map')?.split(',') ??
        pax
          .filter(([key]) => key === 'GNU.sparse.offset' || key === 'GNU.sparse.numbytes')
          .map(([, value]) => value));
  return sparseMap(toCount(size), listed.map(toCount));
}

async function readLeadingList(reader: ByteReader, taken: Buffer[]): Promise<string[]> {
  const lines: string[] = [];
  for (
    let unfinished = '', read = 0;
    lines.length === 0 || lines.length <= toCount(lines[0]) * 2;
    read += BLOCK
  ) {
    if (read > LIMITS.metadataBytes || unfinished.length > BLOCK) throw failure('damaged');
    const block = await reader.take(BLOCK);
    taken.push(block);
    lines.push(...(unfinished + block.toString('latin1')).split('\n'));
    unfinished = lines.pop() ?? '';
  }
  return lines.slice(1, 1 + toCount(lines[0]) * 2);
}
