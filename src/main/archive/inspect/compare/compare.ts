import type { Progress } from '../../../../shared/extraction';
import type { CompareReport, Difference, DifferenceSide } from '../../../../shared/inspection';
import type { Problem } from '../../../../shared/problem';
import { ProblemError, problemOf } from '../../errors';
import { compose } from '../../reading/paths';
import type { ComparedItem } from './folder-items';
import { ProgressMeter } from './progress-meter';
import { countShared, pairUp, parentsOf, topFolder, type Pair, type RootedItems } from './pairing';
import type { Inventory, ReadOptions, Side } from './sides';

export interface CompareOptions {
  /**
   * Compare from inside each side's only top folder, as for `app-1.0/` against `app-1.1/`. With `auto`,
   * only if more files then pair up.
   */
  readonly ignoreTopFolders?: boolean | 'auto' | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface Comparison extends CompareReport {
  /** Sorted by path. */
  readonly differences: readonly Pair[];
  readonly ignoredTopFolders: boolean;
}

interface ListedSide extends RootedItems {
  readonly side: Side;
  readonly inventory: Inventory;
}

/** Waits for both even if one fails, so that nothing reads on after the comparison has ended. */
async function both<T>(
  sides: readonly [Side, Side],
  stop: AbortController,
  work: (index: 0 | 1) => Promise<T>,
): Promise<[T, T]> {
  let cause: Problem | undefined;
  const run = async (index: 0 | 1): Promise<T> => {
    try {
      return await work(index);
    } catch (error) {
      cause ??= problemOf(error, sides[index].path);
      stop.abort();
      throw new ProblemError(cause);
    }
  };
  const running = [run(0), run(1)] as const;
  await Promise.allSettled(running);
  return Promise.all(running);
}

/** The folder of `own` that corresponds to the other side. */
function rootOf(own: ListedSide, other: ListedSide, ignoreTopFolders: boolean): string {
  const top = topFolder(own.items);
  if (top === undefined) return '';
  const otherTop = ignoreTopFolders ? topFolder(other.items) : undefined;
  if (!ignoreTopFolders && compose(top) !== other.side.folderName) return '';
  const inside = { items: own.items, root: top };
  const best = (mine: RootedItems): number =>
    Math.max(countShared(mine, other), otherTop ? countShared(mine, { ...other, root: otherTop }) : 0);
  return best(inside) >= best(own) ? top : '';
}

function lineUp(
  left: ListedSide,
  right: ListedSide,
  ignoreTopFolders: boolean | 'auto',
): { first: ListedSide; second: ListedSide; ignoredTopFolders: boolean } {
  if (ignoreTopFolders === 'auto') {
    const [whole, inside] = [lineUp(left, right, false), lineUp(left, right, true)];
    return countShared(inside.first, inside.second) > countShared(whole.first, whole.second) ? inside : whole;
  }
  return {
    first: { ...left, root: rootOf(left, right, ignoreTopFolders) },
    second: { ...right, root: rootOf(right, left, ignoreTopFolders) },
    ignoredTopFolders: ignoreTopFolders,
  };
}

/** Whether the contents of both sides must be read to compare them. */
function needsReading({ before, after }: Pair): boolean {
  if (!before || !after || before.type !== after.type) return false;
  if (before.type !== 'file') return before.type === 'symlink';
  return before.size === undefined || after.size === undefined || before.size === after.size;
}

/** Paths below which a side is unknown, so that their absence there proves nothing. */
function unreadablePaths({ inventory, root }: ListedSide): Set<string | undefined> {
  return new Set(
    inventory
      .problems()
      .failures.map(({ path }) => path && compose(root ? path.slice(root.length + 1) : path)),
  );
}

function judge(
  pairs: readonly Pair[],
  first: ListedSide,
  second: ListedSide,
): Pick<Comparison, 'differences' | 'identical'> {
  const [firstUnreadable, secondUnreadable] = [unreadablePaths(first), unreadablePaths(second)];
  let identical = 0;
  const differences = pairs.filter((pair) => {
    const { path, before, after } = pair;
    if (!before || !after) {
      const unreadable = before ? secondUnreadable : firstUnreadable;
      return ![path, ...parentsOf(path)].some((place) => unreadable.has(place));
    }
    if (!needsReading(pair)) return before.type !== after.type || before.type === 'file';
    const [left, right] = [
      first.inventory.fingerprints.get(before),
      second.inventory.fingerprints.get(after),
    ];
    if (left === undefined || right === undefined) return false;
    if (left === right) identical++;
    return left !== right;
  });
  return { differences, identical };
}

function problemsOf({ side, inventory, root }: ListedSide): Pick<Comparison, 'failures' | 'notices'> {
  const { failures, notices } = inventory.problems();
  const inside: Problem[] = root ? [{ code: 'compared-inside', detail: root }] : [];
  const placed = (problem: Problem): Problem => ({
    ...problem,
    path: problem.path === undefined ? side.path : `${side.path}/${problem.path}`,
  });
  return { failures: failures.map(placed), notices: [...notices, ...inside].map(placed) };
}

async function compareSides(
  sides: readonly [Side, Side],
  meter: ProgressMeter,
  options: CompareOptions,
): Promise<Comparison> {
  const stop = new AbortController();
  const reading: ReadOptions = {
    signal: AbortSignal.any(options.signal ? [options.signal, stop.signal] : [stop.signal]),
    onBytes: meter.add,
  };

  const [left, right] = await both(sides, stop, async (index): Promise<ListedSide> => {
    const inventory = await sides[index].list(reading);
    return { side: sides[index], inventory, items: inventory.items, root: '' };
  });
  const { first, second, ignoredTopFolders } = lineUp(left, right, options.ignoreTopFolders ?? false);
  const pairs = pairUp(first, second);

  const wanted = new Set<ComparedItem>();
  for (const pair of pairs)
    if (pair.before && pair.after && needsReading(pair)) wanted.add(pair.before).add(pair.after);
  const isRead = (item: ComparedItem): boolean =>
    [left, right].some(({ inventory }) => inventory.fingerprints.has(item));
  meter.expect([...wanted].reduce((sum, item) => sum + (isRead(item) ? 0 : (item.size ?? 0)), 0));
  await both(sides, stop, (index) => (index === 0 ? left : right).inventory.read(wanted));

  const problems = [problemsOf(first), problemsOf(second)];
  return {
    ...judge(pairs, first, second),
    ignoredTopFolders,
    failures: problems.flatMap(({ failures }) => failures),
    notices: problems.flatMap(({ notices }) => notices),
  };
}

/** Compares by content: times and modes do not count, and a stated checksum is never taken on trust. */
export function compare(before: Side, after: Side, options: CompareOptions = {}): Promise<Comparison> {
  const meter = new ProgressMeter(options.onProgress);
  return compareSides([before, after], meter, options).finally(() => meter.stop());
}

/** A pair that differs, as plain data. */
export function describeDifference({ path, before, after }: Pair): Difference {
  const sideOf = (item: ComparedItem | undefined): DifferenceSide | undefined =>
    item && { type: item.type, size: item.type === 'file' ? item.size : undefined };
  const change = before && after ? 'changed' : before ? 'removed' : 'added';
  return { change, path, before: sideOf(before), after: sideOf(after) };
}
