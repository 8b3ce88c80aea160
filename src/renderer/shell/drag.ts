// Dragging entries, from any view that shows them.
import type { Selection } from '../../shared/ipc/ids';
import { features } from './feature';

let dragged: Selection | undefined;

/** The main button went down on a selection. Optional: it only lets a drag be ready sooner. */
export function pressSelection(selection: Selection): void {
  for (const feature of features) feature.onPress?.(selection);
}

/** Call on `dragstart`, after preventing the page's own drag. The system's drag takes its place. */
export function dragSelection(selection: Selection): void {
  for (const feature of features) feature.onDragStart?.(selection);
}

/**
 * What this window is dragging, for hints while the pointer moves. No system says reliably when a
 * drag has ended, so before acting on a drop, ask `hand-over:own-drop` what its files are.
 */
export const ownDrag = (): Selection | undefined => dragged;

export function setOwnDrag(selection: Selection | undefined): void {
  dragged = selection;
}
