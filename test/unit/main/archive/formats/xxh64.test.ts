import { expect, test } from 'vitest';
import { xxh64 } from '../../../../../src/main/archive/formats/compressed/write/xxh64';
import { seededBytes } from '../../../../support/files';
import { run } from '../../../../support/programs';

test.each([0, 1, 4, 7, 8, 31, 32, 45, 63, 1000])(
  'agrees with the checksum that zstd writes for %i bytes',
  (length) => {
    const input = seededBytes(length, length + 1, 'noise');
    const frame = run('zstd', ['--check', '-c'], { input });
    expect(Number(BigInt.asUintN(32, xxh64(input)))).toBe(frame.readUInt32LE(frame.length - 4));
  },
);
