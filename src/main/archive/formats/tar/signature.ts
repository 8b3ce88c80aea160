import type { FileType } from '../format';

export const tarType: FileType = {
  id: 'tar',
  label: 'tar',
  extensions: ['tar'],
  mimeTypes: ['application/x-tar'],
  claimed: true,
};

export const BLOCK = 512;

export const padded = (position: number): number => Math.ceil(position / BLOCK) * BLOCK;

/** Old tars have no magic, so a header is known by its checksum. With the magic, it may be a damaged one. */
export function isTarHeader(head: Buffer): boolean {
  if (head.length < BLOCK) return false;
  if (['ustar\x0000', 'ustar  \0'].includes(head.toString('latin1', 257, 265))) return true;
  const stated = /^ *[0-7]+(?![!-~])/.exec(head.toString('latin1', 148, 156))?.[0];
  if (stated === undefined) return false;
  const sum = head
    .subarray(0, BLOCK)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return sum === parseInt(stated, 8);
}
