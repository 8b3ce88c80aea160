// Most headers need nothing beyond ustar. The library takes longer to encode one than a small file takes to read.
import { BLOCK } from '../signature';

export interface PlainFields {
  readonly path: string;
  readonly flag: '0' | '5';
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly size: number;
  readonly seconds: number;
}

const AT = { mode: 100, uid: 108, gid: 116, size: 124, time: 136, sum: 148, flag: 156, prefix: 345 } as const;
const LENGTH = { name: 100, prefix: 155, short: 7, long: 11 } as const;
/** Long fields hold a little more, but numbers of 32 bits are written faster. */
const LIMIT = { short: 8 ** LENGTH.short, long: 2 ** 32 } as const;
const PRINTABLE_ASCII = /^[ -~]+$/;
const DIGIT_ZERO = 0x30;

/** The checksum counts its own field as spaces. */
const TEMPLATE = Buffer.alloc(BLOCK).fill(' ', AT.sum, AT.flag);
TEMPLATE.write('ustar\x0000', 257, 'latin1');
const TEMPLATE_SUM = TEMPLATE.reduce((sum, byte) => sum + byte, 0);

const fits = (value: number, limit: number): boolean => value >= 0 && value < limit;

/** These two return the sum of the bytes that they wrote. */
function putText(block: Buffer, at: number, text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum += block[at + index] = text.charCodeAt(index);
  return sum;
}

function putOctal(block: Buffer, at: number, digits: number, value: number): number {
  let sum = 0;
  for (let index = digits - 1, left = value; index >= 0; index--, left >>>= 3)
    sum += block[at + index] = DIGIT_ZERO + (left & 7);
  return sum;
}

/** Undefined if a field is too long or too large. */
export function plainHeader({ path, flag, mode, uid, gid, size, seconds }: PlainFields): Buffer | undefined {
  // A long path is cut in two at a slash.
  const slash = path.length < LENGTH.name ? -1 : path.indexOf('/', path.length - LENGTH.name);
  const name = path.slice(slash + 1);
  const pathFits = name !== '' && name.length < LENGTH.name && slash < LENGTH.prefix && slash !== 0;
  const numbersFit =
    fits(uid, LIMIT.short) && fits(gid, LIMIT.short) && fits(size, LIMIT.long) && fits(seconds, LIMIT.long);
  if (!pathFits || !numbersFit || !PRINTABLE_ASCII.test(path)) return undefined;

  const block = Buffer.allocUnsafe(BLOCK);
  block.set(TEMPLATE);
  const sum =
    TEMPLATE_SUM +
    putText(block, 0, name) +
    putText(block, AT.prefix, path.slice(0, Math.max(0, slash))) +
    putText(block, AT.flag, flag) +
    putOctal(block, AT.mode, LENGTH.short, mode) +
    putOctal(block, AT.uid, LENGTH.short, uid) +
    putOctal(block, AT.gid, LENGTH.short, gid) +
    putOctal(block, AT.size, LENGTH.long, size) +
    putOctal(block, AT.time, LENGTH.long, seconds);
  putOctal(block, AT.sum, 6, sum);
  block[AT.sum + 6] = 0;
  return block;
}
