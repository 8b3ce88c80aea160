import { create } from 'zustand';
import type { Listing, Row, Sort } from '../../../shared/ipc/browse';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { contains, countOf, type RangeSet } from '../../../shared/ranges';
import { useShell } from '../shell';

/**
 * Where a folder is. The ID is valid only while `root` is the archive's root; after that, `names` finds the
 * folder again.
 */
export interface Address {
  readonly root: EntryId | undefined;
  readonly folder: EntryId;
  readonly names: readonly string[];
}

/** A folder as it was left. */
export interface Visit extends Address {
  readonly focusedPath: string | undefined;
  readonly topRow: number;
}

/** A request to scroll. Each new object causes one scroll. */
export interface Jump {
  readonly row: number;
  readonly to: 'top' | 'middle' | 'view';
}

/** Rows that wait to be pasted. `ids` are those that had been fetched; they stay valid in later listings. */
export interface Cut {
  readonly selection: Selection;
  readonly ids: ReadonlySet<EntryId>;
}

export interface BrowserState {
  readonly listing: Listing | undefined;
  /** The rows fetched so far, by their number in the listing. */
  readonly rows: ReadonlyMap<number, Row>;
  readonly sort: Sort;
  /** As typed; `listing.filter` follows it. */
  readonly filter: string;
  /** As chosen; `listing.isFlat` follows it. */
  readonly isFlat: boolean;
  readonly selected: RangeSet;
  /** All rows were selected while a scan runs, so those that it has yet to find are too. */
  readonly selectsLaterRows: boolean;
  /** A folder of the tree that is the selection, in place of any rows. */
  readonly selectedFolder: Row | undefined;
  readonly cut: Cut | undefined;
  readonly focus: number | undefined;
  /** Where a Shift selection starts. */
  readonly anchor: number | undefined;
  readonly jump: Jump | undefined;
  readonly back: readonly Visit[];
  readonly forward: readonly Visit[];
  /** The name of a nested archive that is being opened. */
  readonly opening: string | undefined;
}

export const useBrowser = create<BrowserState>(() => ({
  listing: undefined,
  rows: new Map(),
  sort: { column: 'name', descending: false },
  filter: '',
  isFlat: false,
  selected: [],
  selectsLaterRows: false,
  selectedFolder: undefined,
  cut: undefined,
  focus: undefined,
  anchor: undefined,
  jump: undefined,
  back: [],
  forward: [],
  opening: undefined,
}));

/** The first row in view. It changes with every scroll and nothing is drawn from it, so it is no state. */
export const viewport = { topRow: 0 };

/** For `useBrowser(focusedRow)`, or with `useBrowser.getState()`. */
export const focusedRow = ({ rows, focus }: BrowserState): Row | undefined => rows.get(focus ?? -1);

export const selectedCount = ({ selected, selectedFolder }: BrowserState): number =>
  selectedFolder ? 1 : countOf(selected);

/** The selected row, if there is exactly one. */
export const onlySelectedRow = (state: BrowserState): Row | undefined =>
  state.selectedFolder ??
  (selectedCount(state) === 1 ? state.rows.get(state.selected[0]?.[0] ?? -1) : undefined);

export const fetchedSelectedRows = ({ rows, selected, selectedFolder }: BrowserState): Row[] =>
  selectedFolder ? [selectedFolder] : [...rows].flatMap(([at, row]) => (contains(selected, at) ? [row] : []));

export function isCut({ cut, listing }: BrowserState, row: Row, at: number): boolean {
  if (!cut) return false;
  const { ids, selection } = cut;
  return (
    ids.has(row.id) ||
    ('listing' in selection && selection.listing === listing?.id && contains(selection.ranges, at))
  );
}

/** Its rows come from any number of folders. */
export const mixesFolders = ({ filter, isFlat }: Listing): boolean => filter !== '' || isFlat;

/** Nothing while another view hides the rows. */
export function currentSelection(): Selection | undefined {
  const { listing, selected, selectsLaterRows, selectedFolder } = useBrowser.getState();
  if (!listing || useShell.getState().view) return undefined;
  if (selectedFolder) return { entries: [selectedFolder.id] };
  return selected.length > 0
    ? { listing: listing.id, ranges: selected, withLaterRows: selectsLaterRows }
    : undefined;
}

export const focusRows = (): void => document.querySelector<HTMLElement>('[data-rows]')?.focus();
