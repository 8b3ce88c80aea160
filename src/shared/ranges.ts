// Sets of row numbers, as ascending ranges that neither touch nor overlap.
import type { Range } from './ipc/ids';

export type RangeSet = readonly Range[];

/** From one row to the other, both included, in either order. */
export const span = (a: number, b: number): RangeSet => [[Math.min(a, b), Math.max(a, b) + 1]];

export const countOf = (set: RangeSet): number => set.reduce((sum, [start, end]) => sum + end - start, 0);

export function contains(set: RangeSet, row: number): boolean {
  let [low, high] = [0, set.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((set[middle]?.[1] ?? 0) <= row) low = middle + 1;
    else high = middle;
  }
  return (set[low]?.[0] ?? Infinity) <= row;
}

export function union(a: RangeSet, b: RangeSet): RangeSet {
  const merged: Range[] = [];
  for (const [start, end] of [...a, ...b].sort((x, y) => x[0] - y[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) merged[merged.length - 1] = [last[0], Math.max(last[1], end)];
    else merged.push([start, end]);
  }
  return merged;
}

/** The rows below `count` that are not in `set`. */
export function invert(set: RangeSet, count: number): RangeSet {
  return [...set, [count, count] as const]
    .map(([start], at): Range => [set[at - 1]?.[1] ?? 0, start])
    .filter(([start, end]) => start < end);
}

export function toggle(set: RangeSet, row: number): RangeSet {
  if (!contains(set, row)) return union(set, span(row, row));
  const count = set.at(-1)?.[1] ?? 0;
  return invert(union(invert(set, count), span(row, row)), count);
}
