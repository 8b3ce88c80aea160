import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import type { HeaderFields } from './header-fields';
import { paxValue, toCount, type PaxRecords } from './pax';
import { BLOCK, isTarHeader, padded } from './signature';
import { readOldGnuMap, readPaxMap, sparseSizeIn, type SparseMap } from './sparse';

/** What a member's body holds, as far as its headers and a sparse file's map tell. */
export interface Body {
  /** Where its stored bytes begin, and where their padding ends. */
  readonly offset: number;
  readonly end: number;
  readonly stored: number;
  readonly map: SparseMap | undefined;
  readonly mapBlocks: readonly Buffer[];
}

/** Old tars give links the size of their target without storing it. */
export function statedSize(fields: HeaderFields, flag: string, pax: PaxRecords): number {
  return '123456'.includes(flag) ? 0 : toCount(paxValue(pax, 'size') ?? fields.size);
}

/** Old tars mark a folder only by its slash, and may state a size for it. Then the next header follows at once. */
const mayBeOldFolder = (name: string, size: number, flag: string): boolean =>
  size > 0 && name.endsWith('/') && '0\0'.includes(flag);

/** Whether the headers alone tell what the body holds. */
export const isOrdinary = (name: string, size: number, flag: string, pax: PaxRecords): boolean =>
  flag !== 'S' && !mayBeOldFolder(name, size, flag) && sparseSizeIn(pax) === undefined;

const NO_BLOCKS: readonly Buffer[] = [];

export const bodyAt = (offset: number, stored: number): Body => ({
  offset,
  end: padded(offset + stored),
  stored,
  map: undefined,
  mapBlocks: NO_BLOCKS,
});

const followsNoData = (block: Buffer): boolean => isTarHeader(block) || block.every((byte) => byte === 0);

export async function readBody(
  block: Buffer,
  name: string,
  size: number,
  flag: string,
  pax: PaxRecords,
  reader: ByteReader,
): Promise<Body> {
  const stored = mayBeOldFolder(name, size, flag) && followsNoData(await reader.peek(BLOCK)) ? 0 : size;
  const mapBlocks: Buffer[] = [];
  const oldMap = flag === 'S' ? await readOldGnuMap(block, reader, mapBlocks) : undefined;
  const end = padded(reader.position + stored);
  const map = oldMap ?? (await readPaxMap(pax, reader, mapBlocks));
  if (map && map.extents.reduce((sum, { length }) => sum + length, reader.position) > end)
    throw failure('damaged');
  return { offset: reader.position, end, stored, map, mapBlocks };
}
