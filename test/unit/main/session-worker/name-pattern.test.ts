import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NamePattern } from '../../../../src/main/session-worker/name-pattern';

/** Between two other names, as it lies in the index. */
const fits = (pattern: string, name: string) =>
  new NamePattern(pattern).matches(`a/${name}/a`, 2, 2 + name.length);

test('agrees with a regular expression', () => {
  const text = (units: string[], maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength });
  fc.assert(
    fc.property(text([...'ab.😀**?'], 6), text([...'ab.😀'], 7), (pattern, name) => {
      const source = pattern.replaceAll('.', '\\.').replaceAll('?', '.').replaceAll('*', '.*');
      expect(fits(pattern, name)).toBe(new RegExp(`^${source}$`, 'u').test(name));
    }),
    { numRuns: 3000 },
  );
});

test.each([30, 31, 32, 33, 64, 200])('counts %i single wildcards exactly', (count) => {
  const pattern = `*x${'?'.repeat(count)}y*`;
  const results = [count - 1, count, count + 1].map((gap) => fits(pattern, `--x${'-'.repeat(gap)}y--`));
  expect(results).toEqual([false, true, false]);
});

test('ends on a pattern that backtracking would never finish', () => {
  const name = 'a'.repeat(60_000);
  expect(fits(`${'*a'.repeat(120)}*b*`, name)).toBe(false);
  expect(fits(`${'*a'.repeat(120)}*b*`, `${name}b`)).toBe(true);
});
