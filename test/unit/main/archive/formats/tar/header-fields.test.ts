import fc from 'fast-check';
import { Header } from 'tar/core/raw';
import { expect, it } from 'vitest';
import { fieldsOf } from '../../../../../../src/main/archive/formats/tar/header-fields';

/** A number as GNU tar, bsdtar, old tars and careless writers put it, or in base 256. */
const field = (width: number) =>
  fc
    .tuple(
      fc.nat(8 ** 6 - 1),
      fc.constantFrom('0', ' '),
      fc.constantFrom('', '\0', ' ', ' \0', 'x', 'binary'),
    )
    .map(([value, pad, ending]) =>
      ending === 'binary'
        ? '\x80'.padEnd(width - 1, '\0') + String.fromCharCode(value & 0xff)
        : (value.toString(8) + ending).padStart(width, pad),
    );

const header = fc
  .record({
    rest: fc.uint8Array({ minLength: 512, maxLength: 512 }),
    numbers: fc.tuple(field(8), field(12), field(12)),
    flag: fc.constantFrom('0', '5', 'x'),
    ending: fc.constantFrom('\0 ', ' \0', '\0', '9'),
    error: fc.constantFrom(0, 0, 0, 1),
  })
  .map(({ rest, numbers: [mode, size, time], flag, ending, error }) => {
    const block = Buffer.from(rest);
    block.write(mode, 100, 'latin1');
    block.write(`${size}${time}        ${flag}`, 124, 'latin1');
    const sum = block.reduce((total, byte) => total + byte, error);
    block.write((sum.toString(8) + ending).padStart(8, '0'), 148, 'latin1');
    return block;
  });

it("reads a header as tar's own parser does", () => {
  fc.assert(
    fc.property(header, (block) => {
      const { cksumValid, size, mode, mtime } = new Header(block);
      const isSound = cksumValid && size !== undefined;
      const fields = { size, mode: mode && mode & 0o7777, modified: mtime?.getTime() };
      expect(fieldsOf(block)).toEqual(isSound ? { ...fields, isPlain: expect.any(Boolean) } : undefined);
    }),
    { numRuns: 1000 },
  );
});
