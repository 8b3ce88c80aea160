import { create } from 'zustand';
import type { Row } from '../../../shared/ipc/browse';
import type { EntryId } from '../../../shared/ipc/ids';
import { onlySelectedRow, selectedCount, useBrowser } from '../../shell/browser/browser-store';
import { layoutValue, setLayoutValue } from '../../shell/layout';

export const SHOWS_PREVIEW = 'preview.shown';
export const WRAPS = 'preview.wraps';

/** The page that the pane is at, so that filling the window keeps it. */
export const usePanePage = create<{ readonly id?: EntryId; readonly page?: number }>(() => ({}));

export function pageInPane(entry: EntryId): number | undefined {
  const { id, page } = usePanePage.getState();
  return id === entry ? page : undefined;
}

/** The one selected row. The browser forgets rows that scroll far away, and this does not. */
export const useSelectedRow = create<{ readonly row: Row | undefined }>(() => ({ row: undefined }));

export const showsPreview = (): boolean => layoutValue(SHOWS_PREVIEW, 0) === 1;
export const togglePreview = (): void => setLayoutValue(SHOWS_PREVIEW, showsPreview() ? 0 : 1);

export function followSelection(): void {
  useBrowser.subscribe((state) => {
    const row = onlySelectedRow(state);
    if (row || selectedCount(state) !== 1) useSelectedRow.setState({ row });
  });
}
