import { startsWith } from '../io/chunks';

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
