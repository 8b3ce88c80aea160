import { invert, span, toggle, union } from '../../../shared/ranges';
import { useBrowser } from './browser-store';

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
  useBrowser.setState({ focus: row, ...changes[mode]() });
}

export const scrollToRow = (row: number): void => useBrowser.setState({ jump: { row, to: 'view' } });

export const selectNone = (): void => useBrowser.setState({ selected: [] });

export const selectAll = (): void =>
  useBrowser.setState(({ listing }) => ({ selected: invert([], listing?.count ?? 0) }));

export const invertSelection = (): void =>
  useBrowser.setState(({ listing, selected }) => ({ selected: invert(selected, listing?.count ?? 0) }));
