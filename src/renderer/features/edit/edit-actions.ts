import type { Listing } from '../../../shared/ipc/browse';
import { EntryId, type PickedPath } from '../../../shared/ipc/ids';
import { invoke } from '../../shell/ipc';
import { isBusy, useBoard } from '../../shell/main-state';
import { useShell } from '../../shell/shell';

export async function addTo(folder: EntryId, paths: readonly PickedPath[]): Promise<void> {
  if (paths.length > 0) await invoke('edit:add', { folder, inputs: paths.map(({ id }) => id) });
}

/** Other jobs read the archive, and a change would close it under them. */
export const canEditNow = ({ archive }: Listing): boolean =>
  archive.scanning === undefined && !isBusy(useBoard.getState()) && !useShell.getState().view;
