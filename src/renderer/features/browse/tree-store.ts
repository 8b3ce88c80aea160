// The folder tree's state. Folders are keyed by their names, so it keeps its shape when IDs change.
import { create } from 'zustand';
import type { Crumb, TreeFolder } from '../../../shared/ipc/browse';
import { useBrowser } from '../../shell/browser/browser-store';
import { invoke } from '../../shell/ipc';
import { useArchive } from '../../shell/main-state';

/** A longer list is no help as a tree; the table has them all. */
const MOST_SUBFOLDERS = 2000;

export interface TreeLine extends Crumb {
  readonly key: string;
  /** Within the archive on disk; unset for a nested archive and its folders. */
  readonly path: string | undefined;
  readonly level: number;
  readonly position: number;
  readonly siblings: number;
  /** Unset for a folder without folders. */
  readonly isExpanded: boolean | undefined;
}

interface TreeState {
  readonly expanded: ReadonlySet<string>;
  readonly subfolders: ReadonlyMap<string, readonly TreeFolder[]>;
}

export const useTree = create<TreeState>(() => ({ expanded: new Set(['']), subfolders: new Map() }));

export const keyOf = (trail: readonly Crumb[]): string =>
  trail.map(({ name }, level) => (level > 0 ? name : '')).join('/');

export function setExpanded(key: string, isExpanded: boolean): void {
  const expanded = new Set(useTree.getState().expanded);
  if (isExpanded) expanded.add(key);
  else expanded.delete(key);
  useTree.setState({ expanded });
}

/** The lines in view. The way to the present folder is always among them, through nested archives too. */
export function linesOf({ expanded, subfolders }: TreeState, trail: readonly Crumb[]): TreeLine[] {
  const lines: TreeLine[] = [];
  const firstNested = trail.findIndex(({ isArchive }, level) => isArchive && level > 0);
  const nestedKey = firstNested < 0 ? undefined : `${keyOf(trail.slice(0, firstNested + 1))}/`;
  const add = (
    folder: Crumb & TreeFolder,
    key: string,
    level: number,
    position: number,
    siblings: number,
  ): void => {
    const next = trail[level]?.id === folder.id ? trail[level + 1] : undefined;
    const isExpanded =
      next || (subfolders.get(key)?.length ?? folder.hasFolders) ? expanded.has(key) : undefined;
    const path = nestedKey && `${key}/`.startsWith(nestedKey) ? undefined : key.slice(1);
    lines.push({ ...folder, key, path, level, position, siblings, isExpanded });
    if (!isExpanded) return;
    const children = (subfolders.get(key) ?? []).map((child) => ({ ...child, isArchive: false }));
    if (next && !children.some(({ name }) => name === next.name))
      children.push({ ...next, hasFolders: next.isArchive });
    children.forEach((child, at) => add(child, `${key}/${child.name}`, level + 1, at + 1, children.length));
  };
  if (trail[0]) add({ ...trail[0], hasFolders: true }, '', 0, 1, 1);
  return lines;
}

/** The IDs whose subfolders were asked for since the archive last changed. */
const asked = new Set<string>();

export function fetchSubfolders({ id, key }: TreeLine): void {
  if (asked.has(id)) return;
  asked.add(id);
  invoke('browse:folders', { folder: id, most: MOST_SUBFOLDERS }).then(
    (folders) =>
      useTree.setState(({ subfolders }) => ({ subfolders: new Map(subfolders).set(key, folders) })),
    // The ID went stale; the line is asked for again under its new one.
    () => undefined,
  );
}

export function followBrowser(): void {
  useArchive.subscribe(({ status }) => {
    asked.clear();
    if (status !== 'open') useTree.setState(useTree.getInitialState());
  });
  useBrowser.subscribe(({ listing }, previous) => {
    if (!listing || listing.folder === previous.listing?.folder) return;
    const { trail } = listing;
    const way = trail
      .map((_, level) => keyOf(trail.slice(0, level + 1)))
      .slice(0, trail.at(-1)?.isArchive ? undefined : -1);
    useTree.setState(({ expanded }) => ({ expanded: new Set([...expanded, ...way]) }));
  });
}
