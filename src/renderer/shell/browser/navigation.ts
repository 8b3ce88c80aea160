import type { Column, Row } from '../../../shared/ipc/browse';
import type { EntryId } from '../../../shared/ipc/ids';
import { browseText } from '../../../shared/text/browse';
import { windowText } from '../../../shared/text/window';
import { features } from '../feature';
import { invoke } from '../ipc';
import { showAlert, showView } from '../shell';
import { useBrowser, viewport, type Address, type BrowserState, type Visit } from './browser-store';
import { currentVisit, folderOf, load, locate, type Target } from './load-listing';

const HISTORY_LENGTH = 100;

const withCurrent = (visits: readonly Visit[]): Visit[] =>
  [...visits, currentVisit() ?? []].flat().slice(-HISTORY_LENGTH);

function leavingFor(folder: EntryId): Partial<BrowserState> {
  const { listing, back } = useBrowser.getState();
  return listing?.folder === folder ? { filter: '' } : { filter: '', back: withCurrent(back), forward: [] };
}

const toFolder =
  (address: Address, select?: string) =>
  async (signal: AbortSignal): Promise<Target> => {
    const folder = await folderOf(address, signal);
    return { folder, select, also: leavingFor(folder) };
  };

/** `select` is the path of a row in that folder. */
export const goTo = (address: Address, select?: string): Promise<void> => load(toFolder(address, select));

const addressOf = ({ id, path }: Row): Address => ({
  root: currentVisit()?.root,
  folder: id,
  names: fromOuterArchive(path),
});

export function openAsArchive(row: Row): Promise<void> {
  const loaded = load(toFolder(addressOf(row)), windowText.cannotOpen(row.name));
  useBrowser.setState({ opening: row.name });
  return loaded;
}

/** What a link leads to. If that is nothing in the archive, the user is told why. */
async function endOfLink({ id, name }: Row): Promise<Row | undefined> {
  const end = await invoke('browse:follow-link', id);
  if (typeof end !== 'string') return end;
  showAlert({ title: browseText.brokenLinks[end](name), isWarning: true });
  return undefined;
}

export async function revealLinkTarget(link: Row): Promise<void> {
  const end = await endOfLink(link);
  if (end) await (end.path ? reveal(fromOuterArchive(end.path)) : goTo(addressOf(end)));
}

export function openRow(row: Row): unknown {
  if (row.type === 'symlink') return endOfLink(row).then((end) => end && openRow(end));
  if (row.type === 'directory') return goTo(addressOf(row));
  if (row.isArchive) return openAsArchive(row);
  return features.find((feature) => feature.onOpenFile)?.onOpenFile?.(row);
}

/** Goes to the folder at `level` of the trail, and selects the child that was just left. */
export async function goUpTo(level: number): Promise<void> {
  const trail = useBrowser.getState().listing?.trail ?? [];
  const crumb = trail[level];
  if (!crumb) return;
  const archiveLevel = trail.findLastIndex(({ isArchive }, at) => isArchive && at <= level);
  const names = trail.map(({ name }) => name);
  const address = { root: trail[0]?.id, folder: crumb.id, names: names.slice(1, level + 1) };
  await goTo(address, names.slice(archiveLevel + 1, level + 2).join('/'));
}

export async function goThroughHistory(direction: 'back' | 'forward'): Promise<void> {
  const state = useBrowser.getState();
  const visit = state[direction].at(-1);
  if (!visit) return;
  const opposite = direction === 'back' ? 'forward' : 'back';
  await load(async (signal) => ({
    folder: await folderOf(visit, signal),
    select: visit.focusedPath,
    near: visit.topRow,
    scroll: { row: visit.topRow, to: 'top' },
    also: {
      filter: '',
      [direction]: state[direction].slice(0, -1),
      [opposite]: withCurrent(state[opposite]),
    },
  }));
}

/** Selects an entry in its folder. `path` holds one path for each archive, from the outer one inwards. */
export async function reveal(path: readonly string[]): Promise<void> {
  showView(undefined);
  await load(async (signal) => {
    const { folder, row } = await locate(path, signal);
    return { folder, select: row?.path, also: { ...leavingFor(folder), isFlat: false } };
  });
}

/** The argument of `reveal` for a path of the archive in view. */
export function fromOuterArchive(path: string): string[] {
  const trail = useBrowser.getState().listing?.trail ?? [];
  return [
    ...trail.slice(1, trail.findLastIndex((crumb) => crumb.isArchive) + 1).map(({ name }) => name),
    path,
  ];
}

async function relist(change: Partial<BrowserState>, target: Omit<Target, 'folder'>): Promise<void> {
  useBrowser.setState(change);
  const visit = currentVisit();
  if (visit) await load(async (signal) => ({ folder: await folderOf(visit, signal), ...target }));
}

const fromTheTop = (): Omit<Target, 'folder'> => ({ carry: true, near: 0, scroll: { row: 0, to: 'top' } });

export const setFilter = (filter: string): Promise<void> =>
  relist({ filter }, filter ? fromTheTop() : { carry: true });

export const setFlat = (isFlat: boolean): Promise<void> => relist({ isFlat }, { carry: true });

/** Sorting by the same column again turns the order around. */
export function sortBy(column: Column): Promise<void> {
  const { sort } = useBrowser.getState();
  return relist({ sort: { column, descending: sort.column === column && !sort.descending } }, fromTheTop());
}

export async function readNamesAs(encoding: string | undefined): Promise<void> {
  const visit = currentVisit();
  if (!visit) return;
  await load(async (signal) => ({
    folder: await invoke('browse:read-names-as', { folder: await folderOf(visit, signal), encoding }),
    near: viewport.topRow,
    scroll: 'stay',
  }));
}
