import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { isPadding } from '../../reading/byte-ledger';
import type { Findings } from '../../reading/findings';
import { compressionOf } from '../compressions';
import { fieldsOf, type HeaderFields } from './header-fields';
import { BLOCK, isTarHeader } from './signature';

export interface FoundHeader {
  readonly block: Buffer;
  readonly fields: HeaderFields;
  readonly followsDamage: boolean;
}

/** A text field with one character for each byte, since a name may be in a legacy encoding. */
export function rawText(block: Buffer, at: number, length: number): string {
  let end = at;
  while (end < at + length && block[end]) end++;
  return block.toString('latin1', at, end);
}

export function rawName(block: Buffer): string {
  const name = rawText(block, 0, 100);
  const prefix =
    block[345] && block.toString('latin1', 257, 263) === 'ustar\0' ? rawText(block, 345, 155) : '';
  return prefix ? `${prefix}/${name}` : name;
}

/**
 * Takes the next sound header, if the tar has one. The search goes on past the end mark and past
 * damage: tars get concatenated, and intact members may follow.
 */
export async function nextHeader(
  reader: ByteReader,
  findings: Findings,
  isMemberDue: boolean,
): Promise<FoundHeader | undefined> {
  let zeroBlocks = 0;
  let isDamaged = false;
  let junk: { readonly start: number; end: number } | undefined;
  for (let block; (block = await reader.peek(BLOCK)).length > 0;) {
    const start = reader.position;
    const isWhole = block.length === BLOCK;
    const fields = isWhole ? fieldsOf(block) : undefined;
    if (fields) {
      if (junk && !isDamaged) findings.noteDamage({ code: 'bad-header' });
      await reader.skipTo(start + BLOCK);
      return { block, fields, followsDamage: junk !== undefined };
    }
    if (zeroBlocks > 1 && !junk && compressionOf(block)) return undefined;
    await reader.skipTo(start + block.length);

    if (isPadding(block) && (block[0] === 0 || zeroBlocks > 0)) {
      if (isWhole) zeroBlocks++;
      continue;
    }
    if (!isWhole && zeroBlocks === 0 && !junk) throw failure('truncated');
    // One zero block may be a wiped header rather than the end. Then its data and more follow.
    const hasEnded = zeroBlocks > 1 || (zeroBlocks === 1 && (await reader.peek(1)).length === 0);
    if (!hasEnded && !junk) {
      const path = isTarHeader(block) ? Buffer.from(rawName(block), 'latin1').toString() : undefined;
      findings.noteDamage({ code: 'bad-header', path });
      isDamaged = true;
    }
    junk ??= { start: start + block.findIndex((byte) => byte !== 0), end: 0 };
    junk.end = start + block.findLastIndex((byte) => byte !== 0) + 1;
  }

  if (junk) findings.ledger.passOver(junk.end - junk.start);
  else if (zeroBlocks === 0 && isMemberDue) throw failure('truncated');
  else if (zeroBlocks === 0) findings.noteMissingEnd();
  return undefined;
}
