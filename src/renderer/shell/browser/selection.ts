import type { Row } from '../../../shared/ipc/browse';
import { invert, span, toggle, union, type RangeSet } from '../../../shared/ranges';
import { focusRows, useBrowser } from './browser-store';

/** `extend` is Shift, `add` is Ctrl with Shift, `toggle` is Ctrl with a click, `move` Ctrl with an arrow. */
export type SelectMode = 'only' | 'extend' | 'add' | 'toggle' | 'move';

export function selectRow(row: number, mode: SelectMode): void {
  const { selected, anchor = row } = useBrowser.getState();
  const changes = {
    only: () => ({ selected: span(row, row), selectsLaterRows: false, anchor: row }),
    extend: () => ({ selected: span(anchor, row), selectsLaterRows: false, anchor }),
    add: () => ({ selected: union(selected, span(anchor, row)), anchor }),
    toggle: () => ({ selected: toggle(selected, row), anchor: row }),
    move: () => ({}),
  };
  useBrowser.setState({ focus: row, selectedFolder: undefined, ...changes[mode]() });
}

export const scrollToRow = (row: number): void => useBrowser.setState({ jump: { row, to: 'view' } });

export const selectRows = (selected: RangeSet): void =>
  useBrowser.setState({ selected, selectsLaterRows: false, selectedFolder: undefined });

export const selectFolder = (selectedFolder: Row): void =>
  useBrowser.setState({ selected: [], selectsLaterRows: false, selectedFolder });

export const selectNone = (): void => selectRows([]);

function selectAllBut(rows: RangeSet, withLaterRows: boolean): void {
  const { listing } = useBrowser.getState();
  useBrowser.setState({
    selected: invert(rows, listing?.count ?? 0),
    selectsLaterRows: withLaterRows && listing?.archive.scanning !== undefined,
    selectedFolder: undefined,
  });
  focusRows();
}

export const selectAll = (): void => selectAllBut([], true);

export function invertSelection(): void {
  const { selected, selectsLaterRows } = useBrowser.getState();
  selectAllBut(selected, !selectsLaterRows);
}
