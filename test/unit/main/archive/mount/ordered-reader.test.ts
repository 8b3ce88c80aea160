import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { Archive } from '../../../../../src/main/archive/archive';
import { Spool } from '../../../../../src/main/archive/io/spool';
import { OrderedReader } from '../../../../../src/main/archive/mount/ordered-reader';
import { using } from '../../../../support/engine';
import { seededBytes } from '../../../../support/files';
import { packTree } from '../../../../support/programs';

const BLOCK = 128 * 1024;
const long = (length: number, seed: number) => Buffer.alloc(length, seededBytes(50_021, seed));
// "c" is longer than what stays in memory.
const FILES = { a: long(300_000, 1), b: long(10, 2), c: long(5_000_000, 3), d: long(BLOCK, 4) };
const NAMES = Object.keys(FILES);

afterEach(() => void vi.restoreAllMocks());

/** Reads through a new reader, and counts the passes and the spooled bytes. */
async function observe(archive: Archive, use: (reads: ReturnType<typeof readsFrom>) => Promise<unknown>) {
  const entries = await archive.scan();
  const [opens, appends] = [vi.spyOn(entries[0], 'open'), vi.spyOn(Spool.prototype, 'append')];
  const reader = new OrderedReader(new Map(entries.map((entry) => [entry, entry.size])));
  try {
    await use(readsFrom(reader, archive));
    return {
      passes: opens.mock.calls.length,
      spooled: appends.mock.calls.reduce((sum, [bytes]) => sum + bytes.length, 0),
    };
  } finally {
    reader.close();
    vi.restoreAllMocks();
  }
}

function readsFrom(reader: OrderedReader, archive: Archive) {
  const range = async (name: string, position: number, length: number) => {
    const parts = await reader.read(
      archive.entries.find(({ path }) => path === name),
      position,
      length,
    );
    expect(
      Buffer.concat(parts).equals(FILES[name].subarray(position, position + length)),
      `${name} at ${position}`,
    ).toBe(true);
  };
  const whole = async (name: string) => {
    for (let position = 0; position < FILES[name].length; position += BLOCK)
      await range(name, position, BLOCK);
  };
  return { range, whole };
}

describe.each(['solid.7z', 'solid.tar.gz'])('%s', (name) => {
  const path = packTree(name, FILES, name.endsWith('7z') ? ['-mx1'] : []);

  test('read in stored order takes one pass and no spool', () =>
    using(path, async (archive) => {
      const inOrder = async ({ whole }) => {
        for (const name of NAMES) await whole(name);
      };
      expect(await observe(archive, inOrder)).toEqual({ passes: 1, spooled: 0 });
    }));

  test('spools only what is passed over', () =>
    using(path, async (archive) => {
      const skipping = async ({ whole }) => {
        for (const name of ['b', 'c', 'a', 'd']) await whole(name);
      };
      expect(await observe(archive, skipping)).toEqual({ passes: 1, spooled: FILES.a.length });
    }));

  test('takes one pass in any order, also side by side and after a look at each start', () =>
    using(path, (archive) =>
      fc.assert(
        fc.asyncProperty(
          fc.shuffledSubarray(NAMES, { minLength: 2 }),
          fc.boolean(),
          fc.boolean(),
          async (order, isParallel, looksFirst) => {
            const { passes } = await observe(archive, async ({ range, whole }) => {
              if (looksFirst) for (const name of order) await range(name, 0, 4);
              if (isParallel) await Promise.all(order.map(whole));
              else for (const name of order) await whole(name);
            });
            expect(passes).toBe(1);
          },
        ),
        { numRuns: 8 },
      ),
    ));

  test('gives any ranges, however often, in two passes at most', () =>
    using(path, (archive) => {
      const range = fc.tuple(
        fc.constantFrom(...NAMES),
        fc.integer({ min: 0, max: 100 }),
        fc.integer({ min: 1, max: BLOCK }),
      );
      return fc.assert(
        fc.asyncProperty(fc.array(range, { minLength: 6, maxLength: 20 }), async (ranges) => {
          const { passes } = await observe(archive, async (reads) => {
            await reads.whole('c');
            for (const [name, percent, length] of ranges)
              await reads.range(name, Math.floor((FILES[name].length * percent) / 100), length);
          });
          expect(passes).toBeLessThanOrEqual(2);
        }),
        { numRuns: 8 },
      );
    }));
});
