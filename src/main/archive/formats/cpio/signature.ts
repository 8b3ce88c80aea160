import type { FileType } from '../format';

export const cpioType: FileType = {
  id: 'cpio',
  label: 'cpio',
  extensions: ['cpio'],
  mimeTypes: ['application/x-cpio'],
  claimed: true,
};

export const BINARY_MAGIC = 0o070707;

export function isCpioHeader(head: Buffer): boolean {
  if (/^07070(?:[12][0-9a-f]{104}|7[0-7]{70})/i.test(head.toString('latin1', 0, 110))) return true;
  if (head.length < 28) return false;
  // The binary magic is only two bytes, so the name must also end where the header says.
  const endsName = (length: number): boolean => length > 1 && head.indexOf(0, 26) === 25 + length;
  if (head.readUInt16LE(0) === BINARY_MAGIC) return endsName(head.readUInt16LE(20));
  return head.readUInt16BE(0) === BINARY_MAGIC && endsName(head.readUInt16BE(20));
}
