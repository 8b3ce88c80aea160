import { failure } from '../../errors';
import { startsWith } from '../../io/chunks';

export const MAGIC = {
  gzip: '\x1f\x8b\x08',
  bzip2: 'BZh',
  xz: '\xfd7zXZ\0',
  zstd: '\x28\xb5\x2f\xfd',
  lz4: '\x04\x22\x4d\x18',
  legacyLz4: '\x02\x21\x4c\x18',
  lzip: 'LZIP',
  pbzx: 'pbzx\0',
} as const;

/** The 48 bits that end a bzip2 stream, wherever in a byte they begin. */
export const BZIP2_END = '\x17rE8P\x90';

/** The magic and a block size, then a block or the end. */
export const startsAsBzip2 = (head: Buffer): boolean =>
  /^BZh[1-9]/.test(head.toString('latin1', 0, 4)) &&
  (startsWith(head, '1AY&SY', 4) || startsWith(head, BZIP2_END, 4));

/** zstd and lz4 share these frames, which hold no contents. */
export const isSkippableFrame = (magic: number): boolean => magic >>> 4 === 0x184d2a5;

/**
 * Judges the bytes found in place of a member's magic. A cut or nearly right magic means that a
 * member was lost; anything else is left for the caller to account for.
 */
export function checkEnd(found: Buffer, magic: string, isFirst: boolean = false): void {
  const matches = found.filter((byte, at) => byte === magic.charCodeAt(at)).length;
  if (matches === found.length && found.length < magic.length && (matches > 0 || isFirst))
    throw failure('truncated');
  if (isFirst || matches >= 2) throw failure('damaged');
}
