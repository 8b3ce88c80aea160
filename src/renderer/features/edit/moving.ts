// Moving rows to another folder without a dialog: by a drag, or by Cut and Paste.
import { parentOf } from '../../../shared/entry-path';
import type { Row } from '../../../shared/ipc/browse';
import type { Selection } from '../../../shared/ipc/ids';
import { mixesFolders, fetchedSelectedRows, useBrowser } from '../../shell/browser/browser-store';
import type { DropFolder } from '../../shell/feature';

export interface PendingMove {
  readonly selection: Selection;
  /** The folder that all of it lies in, if that is known. */
  readonly origin: string | undefined;
  /** The selected rows that have been fetched. The engine checks the rest. */
  readonly rows: readonly Row[];
}

/** `selection` is the browser's present one. */
export function pendingMoveOf(selection: Selection): PendingMove {
  const state = useBrowser.getState();
  const { listing, selectedFolder } = state;
  const shared = listing && !mixesFolders(listing) ? listing.path : undefined;
  return {
    selection,
    origin: selectedFolder ? parentOf(selectedFolder.path) : shared,
    rows: fetchedSelectedRows(state),
  };
}

/** False for where the rows are already, and for a folder that would have to hold itself. */
export const canMoveInto = ({ origin, rows }: PendingMove, { path }: DropFolder): boolean =>
  path !== undefined &&
  path !== origin &&
  !rows.some((row) => row.type === 'directory' && `${path}/`.startsWith(`${row.path}/`));
