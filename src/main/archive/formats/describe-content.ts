import { isUtf8 } from 'node:buffer';
import type { ContentKind } from '../../../shared/text/problems/read';
import { startsWith } from '../io/chunks';

const SIGNATURES: readonly (readonly [string, ContentKind])[] = [
  ['%PDF', 'pdf'],
  ['\x89PNG', 'picture'],
  ['\xff\xd8\xff', 'picture'],
  ['GIF8', 'picture'],
  ['MZ', 'program'],
  ['\x7fELF', 'program'],
  ['\xcf\xfa\xed\xfe', 'program'],
  ['\xd0\xcf\x11\xe0', 'office'],
  ['ID3', 'media'],
  ['OggS', 'media'],
  ['RIFF', 'media'],
  ['version https://git-lfs', 'pointer'],
];

/** What a file that is no archive seems to be, for the error that says so. */
export function describeContent(head: Buffer): ContentKind | undefined {
  if (head.length === 0) return 'empty';
  const signed = SIGNATURES.find(([magic]) => startsWith(head, magic));
  if (signed) return signed[1];
  if (startsWith(head, 'ftyp', 4)) return 'media';
  if (head.every((byte) => byte === 0)) return 'zeros';
  if (head.includes(0)) return undefined;
  if (/<(?:!doctype html|html|head|body|script)\b/i.test(head.toString('latin1', 0, 1024))) return 'web';
  return isUtf8(head.subarray(0, head.lastIndexOf('\n') + 1 || head.length)) ? 'text' : undefined;
}
