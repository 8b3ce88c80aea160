import { parentOf } from '../../shared/entry-path';
import type { Archive, Entry } from '../archive/archive';
import type { BrowsedArchive } from './browsed-archive';
import { isFolder, type TreeItem } from './tree';

export interface ResolvedSelection {
  /** The archive that holds them, which may be a nested one. */
  readonly archive: Archive;
  readonly name: string;
  /** 0 for the archive on disk. */
  readonly depth: number;
  /** The archive's root was selected. */
  readonly isEverything: boolean;
  /** The selected files and folders, implied ones too, without those inside another. */
  readonly items: readonly TreeItem[];
  /** The entries of `items` and of all below them, in stored order. */
  readonly entries: readonly Entry[];
  /** The deepest folder that holds all `items`; empty for the root. */
  readonly base: string;
}

function commonFolder(items: readonly TreeItem[]): string {
  let base = parentOf(items[0]?.path ?? '');
  for (const { path } of items)
    while (base && !(path.startsWith(base) && path[base.length] === '/')) base = parentOf(base);
  return base;
}

function outermost(items: readonly TreeItem[]): readonly TreeItem[] {
  const folders = new Set(items.filter(isFolder).map((folder) => folder.path));
  const isInside = (path: string): boolean => {
    for (let above = parentOf(path); above; above = parentOf(above)) if (folders.has(above)) return true;
    return false;
  };
  return folders.size === 0 ? items : items.filter((item) => !isInside(item.path));
}

export function resolveNodes(
  { archive, name, depth, tree }: BrowsedArchive,
  selected: Uint32Array,
): ResolvedSelection {
  const isEverything = selected.includes(tree.root.node);
  const nodes = isEverything ? Uint32Array.from(tree.root.folders.concat(tree.root.files)) : selected;
  const items = outermost(Array.from(tree.current(nodes), (node) => tree.item(node)));
  const entries = (isEverything && archive.entries) || tree.entriesUnder(nodes);
  return { archive, name, depth, isEverything, items, entries, base: commonFolder(items) };
}
