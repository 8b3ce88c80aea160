import { startsWith } from '../io/chunks';
import type { Source } from '../io/source';

/** DOS and Windows, ELF, Mach-O thin and universal, Amiga, Atari, X68000, and the jump that begins a DOS .com. */
const PROGRAMS = [
  'MZ',
  '\x7fELF',
  '\xcf\xfa\xed\xfe',
  '\xce\xfa\xed\xfe',
  '\xca\xfe\xba\xbe',
  '\0\0\x03\xf3',
  '\x60\x1a',
  'HU\0',
  '\xe9',
  '\xeb',
];

export const startsAsScript = (head: Buffer): boolean =>
  /^(?:#[! \n]|:[ ;\n]|@echo|<\?php)/i.test(head.toString('latin1', 0, 5));

/** Whether a file begins with something that can unpack what follows it: a program or a script. */
export const startsAsStub = (head: Buffer): boolean =>
  startsAsScript(head) || PROGRAMS.some((magic) => startsWith(head, magic));

const ENDING_LENGTH = 128;
const LEAST_ZEROS = 80;

/** Whether a stub can end at `end`. A program ends in tables or padding, which are mostly zeros. */
export function stubMayEndAt(source: Source, end: number): boolean {
  const zeros = source.read(end - ENDING_LENGTH, ENDING_LENGTH).filter((byte) => byte === 0).length;
  return zeros >= LEAST_ZEROS || startsAsScript(source.read(0, 8));
}
