import type { Page, Row } from '../../../shared/ipc/browse';
import { invoke } from '../ipc';
import { useBrowser } from './browser-store';

/** Fetched beyond the rows in view, so that ordinary scrolling never waits. */
const AHEAD = 96;
const KEPT_AROUND = 1024;
const MOST_AT_ONCE = 1024;

export const rowsOf = ({ start, rows }: Page): [number, Row][] => rows.map((row, at) => [start + at, row]);

let wanted: readonly [start: number, end: number] = [0, 0];
let isFetching = false;

async function fetchRows(start: number, end: number): Promise<void> {
  const { listing } = useBrowser.getState();
  if (!listing) return;
  const page = await invoke('browse:rows', {
    listing: listing.id,
    start,
    count: Math.min(end - start, MOST_AT_ONCE),
  });
  const now = useBrowser.getState();
  if (now.listing !== listing) return;
  const isKept = (row: number): boolean =>
    row === now.focus ||
    row === now.selected[0]?.[0] ||
    (row > wanted[0] - KEPT_AROUND && row < wanted[1] + KEPT_AROUND);
  useBrowser.setState({ rows: new Map([...[...now.rows].filter(([row]) => isKept(row)), ...rowsOf(page)]) });
}

/** The stretch to fetch next, if a row near the view is missing. */
function nextGap(): [start: number, end: number] | undefined {
  const { listing, rows } = useBrowser.getState();
  const around = (margin: number): [number, number] => [
    Math.max(0, wanted[0] - margin),
    Math.min(listing?.count ?? 0, wanted[1] + margin),
  ];
  const trimmed = ([start, end]: [number, number]): [number, number] | undefined => {
    while (start < end && rows.has(start)) start++;
    while (start < end && rows.has(end - 1)) end--;
    return start < end ? [start, end] : undefined;
  };
  return trimmed(around(0)) ?? (trimmed(around(AHEAD / 2)) && trimmed(around(AHEAD)));
}

/** One request is in flight at a time, so a fast scroll skips what it has already passed. */
export async function wantRows(start: number, end: number): Promise<void> {
  wanted = [start, end];
  if (isFetching) return;
  isFetching = true;
  for (let gap = nextGap(); gap; gap = nextGap()) {
    const { listing } = useBrowser.getState();
    try {
      await fetchRows(...gap);
    } catch {
      // The archive changed or closed; the listing that follows asks again.
      if (useBrowser.getState().listing === listing) break;
    }
  }
  isFetching = false;
}

export async function rowAt(row: number): Promise<Row | undefined> {
  if (!useBrowser.getState().rows.has(row)) await fetchRows(row, row + 1);
  return useBrowser.getState().rows.get(row);
}
