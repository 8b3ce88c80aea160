import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, countOf, invert, span, toggle, union } from '../../../src/shared/ranges';

const COUNT = 24;
const ALL = Array.from({ length: COUNT }, (_, row) => row);
const row = fc.nat(COUNT - 1);

test('ranges behave as a set of rows, and stay apart and in order', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('toggle', 'span', 'invert'), row, row));
  fc.assert(
    fc.property(steps, (steps) => {
      let ranges = [];
      let model = ALL.map(() => false);
      for (const [step, a, b] of steps) {
        if (step === 'toggle') [ranges, model] = [toggle(ranges, a), model.with(a, !model[a])];
        if (step === 'invert') [ranges, model] = [invert(ranges, COUNT), model.map((isIn) => !isIn)];
        if (step === 'span')
          [ranges, model] = [
            union(ranges, span(a, b)),
            model.map((isIn, at) => isIn || (at - a) * (at - b) <= 0),
          ];
      }
      expect(ALL.map((at) => contains(ranges, at))).toEqual(model);
      expect(countOf(ranges)).toBe(model.filter(Boolean).length);
      expect(ranges.flat()).toEqual([...new Set(ranges.flat())].sort((a, b) => a - b));
    }),
  );
});
