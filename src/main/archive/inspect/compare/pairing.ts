import { compose } from '../../reading/paths';
import type { ComparedItem } from './folder-items';

/** What stands at one path on either side. */
export interface Pair {
  readonly path: string;
  readonly before: ComparedItem | undefined;
  readonly after: ComparedItem | undefined;
}

/** A side's items, and the folder of it that is being compared (`''` for all of it). */
export interface RootedItems {
  readonly items: readonly ComparedItem[];
  readonly root: string;
}

/** The one folder that holds everything else, if there is one. */
export function topFolder(items: readonly ComparedItem[]): string | undefined {
  const top = items[0]?.path.split('/', 1)[0];
  const isInside = ({ path, type }: ComparedItem): boolean =>
    path === top ? type === 'directory' : path.startsWith(`${top}/`);
  return items.every(isInside) ? top : undefined;
}

function byPath({ items, root }: RootedItems): Map<string, ComparedItem[]> {
  const found = new Map<string, ComparedItem[]>();
  for (const item of items) {
    const path = compose(root ? item.path.slice(root.length + 1) : item.path);
    const copies = found.get(path);
    if (!copies) found.set(path, [item]);
    else if (item.type !== 'directory' || copies.every(({ type }) => type !== 'directory')) copies.push(item);
  }
  found.delete('');
  return found;
}

/** How many files and links have the same path on both sides. */
export function countShared(before: RootedItems, after: RootedItems): number {
  const others = byPath(after);
  return [...byPath(before)].filter(([path, [item]]) => item?.type !== 'directory' && others.has(path))
    .length;
}

export function* parentsOf(path: string): Iterable<string> {
  for (let end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1))
    yield path.slice(0, end);
}

/**
 * Matches items up by path, sorted. Entries that share a path are matched in stored order. A folder
 * counts only if it is empty: many archives leave the others out, and their contents speak for them.
 */
export function pairUp(before: RootedItems, after: RootedItems): Pair[] {
  const sides = [byPath(before), byPath(after)];
  const paths = [...new Set(sides.flatMap((side) => [...side.keys()]))].sort();
  const filled = new Set<string>();
  for (const path of paths) for (const parent of parentsOf(path)) filled.add(parent);

  return paths.flatMap((path) => {
    const counts = ({ type }: ComparedItem): boolean => type !== 'directory' || !filled.has(path);
    const [left = [], right = []] = sides.map((side) => side.get(path)?.filter(counts));
    const length = Math.max(left.length, right.length);
    return Array.from({ length }, (_, copy) => ({ path, before: left[copy], after: right[copy] }));
  });
}
