import type { Row } from '../../../shared/ipc/browse';
import { invert, span, toggle, union, type RangeSet } from '../../../shared/ranges';
import { focusRows, useBrowser } from './browser-store';

/** `extend` is Shift, `add` is Ctrl with Shift, `toggle` is Ctrl with a click, `move` Ctrl with an arrow. */
export type SelectMode = 'only' | 'extend' | 'add' | 'toggle' | 'move';

export function selectRow(row: number, mode: SelectMode): void {
  const { selected, anchor = row } = useBrowser.getState();
  const changes = {
    only: () => ({ selected: span(row, row), anchor: row }),
    extend: () => ({ selected: span(anchor, row), anchor }),
    add: () => ({ selected: union(selected, span(anchor, row)), anchor }),
    toggle: () => ({ selected: toggle(selected, row), anchor: row }),
    move: () => ({}),
  };
  useBrowser.setState({ focus: row, selectedFolder: undefined, ...changes[mode]() });
}

export const scrollToRow = (row: number): void => useBrowser.setState({ jump: { row, to: 'view' } });

export const selectRows = (selected: RangeSet): void =>
  useBrowser.setState({ selected, selectedFolder: undefined });

export const selectFolder = (selectedFolder: Row): void =>
  useBrowser.setState({ selected: [], selectedFolder });

export const selectNone = (): void => selectRows([]);

function selectAllBut(rows: RangeSet): void {
  selectRows(invert(rows, useBrowser.getState().listing?.count ?? 0));
  focusRows();
}

export const selectAll = (): void => selectAllBut([]);

export const invertSelection = (): void => selectAllBut(useBrowser.getState().selected);
