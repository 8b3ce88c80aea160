import type { Source } from '../../io/source';
import { BLOCK } from './headers/rar4';
import type { Fields } from './item';

const END_BLOCK_LENGTHS = [7, 9, 11, 13, 14, 16, 18, 20];

/** At a damaged header, 7-Zip takes a RAR 4 to have ended and the rest for trailing bytes. */
export function hidesDamageInTail(fields: Fields, source: Source): boolean {
  const tailLength = Number(fields.get('Tail Size') ?? 0);
  if (fields.get('Type') !== 'Rar' || tailLength === 0) return false;
  const end = Number(fields.get('Offset') ?? 0) + Number(fields.get('Physical Size'));
  const isEndBlock = (length: number): boolean => {
    const block = source.read(end - length, 7);
    return block[2] === BLOCK.end && block[5] === length;
  };
  const isPadding = source.read(end, Math.min(tailLength, 4096)).every((byte) => byte === 0);
  return !isPadding && !END_BLOCK_LENGTHS.some(isEndBlock);
}
