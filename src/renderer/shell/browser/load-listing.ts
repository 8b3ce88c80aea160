// Fetches listings, one at a time. A navigation cancels the one before it, and a refresh waits for it.
import { rootOf, type ListQuery } from '../../../shared/ipc/browse';
import type { Reply } from '../../../shared/ipc/contract';
import type { EntryId } from '../../../shared/ipc/ids';
import { invoke, problemOf, RequestError } from '../ipc';
import { takeResumedFolder, useArchive } from '../main-state';
import { showError } from '../shell';
import {
  focusedRow,
  useBrowser,
  viewport,
  type Address,
  type BrowserState,
  type Jump,
  type Visit,
} from './browser-store';
import { requestListing } from './request-listing';
import { rowsOf } from './row-cache';

export interface Target extends Pick<ListQuery, 'folder' | 'select' | 'near' | 'entersLoneFolder'> {
  /** Keep the present selection. */
  readonly carry?: boolean;
  /** By default the view shows the focused row, or else the top. */
  readonly scroll?: Jump | 'stay';
  /** Applied together with the new listing. */
  readonly also?: Partial<BrowserState>;
}

const FIRST_ROWS_WAIT_MS = 250;

let loading: AbortController | undefined;
let isOutdated = false;
/** A load that failed because the archive changed meanwhile. It runs again in place of the next refresh. */
let retry: (() => Promise<void>) | undefined;

const currentRoot = (): EntryId | undefined => rootOf(useArchive.getState());

export function currentVisit(state: BrowserState = useBrowser.getState()): Visit | undefined {
  const { listing } = state;
  return (
    listing && {
      root: listing.trail[0]?.id,
      folder: listing.folder,
      names: listing.trail.slice(1).map((crumb) => crumb.name),
      focusedPath: focusedRow(state)?.path,
      topRow: viewport.topRow,
    }
  );
}

export async function locate(path: readonly string[], signal: AbortSignal): Promise<Reply<'browse:locate'>> {
  const root = currentRoot();
  if (!root) throw new RequestError({ code: 'archive-closed' });
  return invoke('browse:locate', { root, path: [...path] }, signal);
}

/** The folder's current ID, or that of its deepest ancestor that still exists. */
export async function folderOf(address: Address, signal: AbortSignal): Promise<EntryId> {
  if (address.root === currentRoot()) return address.folder;
  const { folder, row } = await locate(address.names, signal);
  return row?.id ?? folder;
}

async function fetchListing(target: Target, signal: AbortSignal): Promise<void> {
  const before = useBrowser.getState();
  const { folder, select, near, entersLoneFolder, scroll, also } = target;
  const { sort, filter, isFlat } = { ...before, ...also };
  // Another filter or view has other rows, which were not meant.
  const withLaterRows =
    before.selectsLaterRows && filter === before.listing?.filter && isFlat === before.listing.isFlat;
  const carry =
    target.carry && before.listing
      ? { listing: before.listing.id, ranges: before.selected, withLaterRows, focus: before.focus }
      : undefined;
  const { listing, selected, focus, page } = await requestListing(
    { folder, sort, filter, isFlat, entersLoneFolder, select, near, carry },
    signal,
  );
  const now = useBrowser.getState();
  if (carry && (now.selected !== before.selected || now.focus !== before.focus))
    return fetchListing(target, signal);
  const jump: Jump | undefined = scroll === 'stay' ? now.jump : (scroll ?? { row: focus ?? 0, to: 'middle' });
  useBrowser.setState({
    ...also,
    listing,
    rows: new Map(rowsOf(page)),
    selected,
    selectsLaterRows: carry?.withLaterRows === true && listing.archive.scanning !== undefined,
    selectedFolder:
      carry && listing.archive.root === now.listing?.archive.root ? now.selectedFolder : undefined,
    focus,
    anchor: focus,
    jump,
  });
}

/** Shows a folder, giving up any that is still being fetched. Failures are shown under `errorTitle`. */
export async function load(
  find: (signal: AbortSignal) => Target | Promise<Target>,
  errorTitle?: string,
): Promise<void> {
  loading?.abort();
  retry = undefined;
  const own = (loading = new AbortController());
  try {
    await fetchListing(await find(own.signal), own.signal);
  } catch (error) {
    const { code } = problemOf(error);
    if (code === 'stale-id') retry = () => load(find, errorTitle);
    else if (code !== 'archive-closed') showError(error, errorTitle);
  }
  if (loading !== own) return;
  loading = undefined;
  if (useBrowser.getState().opening) useBrowser.setState({ opening: undefined });
  if (isOutdated) await refresh();
}

export const cancelLoading = (): void => loading?.abort();

/**
 * The scan of a tar may yet find that the lone top folder is not the only item. The window then leaves that
 * folder, unless the user has begun to act.
 */
function isStillStarting({ listing, back, forward, selected, filter }: BrowserState): boolean {
  if (listing?.archive.scanning === undefined || listing.path === '') return false;
  return back.length + forward.length + selected.length + viewport.topRow === 0 && !filter;
}

/** Lists the present folder again, and keeps the view's place. */
export async function refresh(): Promise<void> {
  const root = currentRoot();
  isOutdated = loading !== undefined && root !== undefined;
  if (!root || isOutdated) return;
  const visit = currentVisit();
  if (!visit)
    return load(() => {
      const resumed = takeResumedFolder();
      return { folder: resumed ?? currentRoot() ?? root, entersLoneFolder: !resumed };
    });
  if (retry) return retry();
  if (isStillStarting(useBrowser.getState()))
    return load(() => ({
      folder: root,
      entersLoneFolder: true,
      carry: true,
      near: viewport.topRow,
      scroll: 'stay',
    }));
  return load(async (signal) => ({
    folder: await folderOf(visit, signal),
    carry: true,
    select: useBrowser.getState().selected.length > 0 ? visit.focusedPath : undefined,
    near: viewport.topRow,
    scroll: 'stay',
  }));
}

export function followArchive(): void {
  useArchive.subscribe(({ status }) => {
    if (status === 'open') return void refresh();
    cancelLoading();
    useBrowser.setState({ ...useBrowser.getInitialState(), sort: useBrowser.getState().sort });
  });
}

/** Resolves when a quick archive's rows are in, so that the window is drawn once and complete. */
export async function firstRows(): Promise<void> {
  const { status } = useArchive.getState();
  if (status === 'none' || status === 'failed') return;
  let stop = (): void => undefined;
  await new Promise<void>((resolve) => {
    stop = useBrowser.subscribe(({ listing }) => listing && resolve());
    setTimeout(resolve, FIRST_ROWS_WAIT_MS);
  });
  stop();
}
