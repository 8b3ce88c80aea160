import type { DOMAttributes, MouseEvent } from 'react';
import type { Row } from '../../../shared/ipc/browse';
import type { Selection } from '../../../shared/ipc/ids';
import { contains } from '../../../shared/ranges';
import { windowText } from '../../../shared/text/window';
import type { MenuPosition } from '../../ui/Menu';
import { contextMenuItems } from '../commands';
import { dragSelection, pressSelection } from '../drag';
import { SELECTION_MENU, BACKGROUND_MENU } from '../menu-layout';
import { attempt, showMenu } from '../shell';
import { hasCommandKey } from '../shortcuts';
import { currentSelection, useBrowser } from './browser-store';
import { openRow } from './navigation';
import { selectNone, selectRow } from './selection';

export const MAIN_BUTTON = 0;
const SECONDARY_BUTTON = 2;

export function rowUnder(target: EventTarget | null): { index: number; row: Row } | undefined {
  const index = Number(
    target instanceof Element ? target.closest<HTMLElement>('[data-row]')?.dataset.row : undefined,
  );
  const row = useBrowser.getState().rows.get(index);
  return row && { index, row };
}

export const hasModifier = (event: MouseEvent): boolean => event.shiftKey || hasCommandKey(event);

function withSelectionUnder(target: EventTarget, act: (selection: Selection) => void): void {
  const [selection, under] = [currentSelection(), rowUnder(target)];
  if (selection && under && contains(useBrowser.getState().selected, under.index)) act(selection);
}

function onPointerDown(event: MouseEvent): void {
  if (event.button !== MAIN_BUTTON && event.button !== SECONDARY_BUTTON) return;
  const index = rowUnder(event.target)?.index;
  if (index === undefined) return hasModifier(event) ? undefined : selectNone();
  if (event.shiftKey) selectRow(index, hasCommandKey(event) ? 'add' : 'extend');
  else if (hasCommandKey(event)) selectRow(index, 'toggle');
  // A press on the selection may be the start of a drag, so only the click narrows it.
  else selectRow(index, contains(useBrowser.getState().selected, index) ? 'move' : 'only');
  if (event.button === MAIN_BUTTON) withSelectionUnder(event.target, pressSelection);
}

export function showRowMenu(at: MenuPosition): void {
  showMenu(windowText.rowMenu, contextMenuItems(currentSelection() ? SELECTION_MENU : BACKGROUND_MENU), at);
}

/** For the element that holds the rows. */
export const rowPointerHandlers: DOMAttributes<HTMLElement> = {
  onPointerDown,
  onClick(event) {
    const under = rowUnder(event.target);
    if (under && !hasModifier(event)) selectRow(under.index, 'only');
  },
  onDoubleClick(event) {
    const under = rowUnder(event.target);
    if (under && !hasModifier(event)) attempt(() => openRow(under.row));
  },
  onDragStart(event) {
    event.preventDefault();
    withSelectionUnder(event.target, dragSelection);
  },
  onContextMenu(event) {
    event.preventDefault();
    event.stopPropagation();
    showRowMenu({ x: event.clientX, y: event.clientY });
  },
};
