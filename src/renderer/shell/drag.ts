// Dragging entries, from any view that shows them.
import type { Selection } from '../../shared/ipc/ids';
import { features, type DropFolder } from './feature';

let dragged: Selection | undefined;
/** A drag that the system has not taken over yet, since its files are still being prepared. */
let held: { readonly selection: Selection; readonly keptInside: AbortController } | undefined;

/** The main button went down on a selection. Optional: it only lets a drag be ready sooner. */
export function pressSelection(selection: Selection): void {
  for (const feature of features) feature.onPress?.(selection);
}

/** Call on `dragstart`, after preventing the page's own drag. The system's drag takes its place. */
export function dragSelection(selection: Selection): void {
  held = { selection, keptInside: new AbortController() };
  for (const feature of features) feature.onDragStart?.(selection, held.keptInside.signal);
}

/** The page's own pointer events then tell where the drag is. */
export const isDragHeld = (): boolean => held !== undefined;

/** Ends a held drag. One that ends on a folder needs no files, so a move never waits for them. */
export async function releaseHeldDrag(onto: DropFolder | undefined): Promise<void> {
  const drag = held;
  const handler = onto && features.find((feature) => feature.dropsInto?.(onto));
  held = undefined;
  if (!drag || !handler) return;
  drag.keptInside.abort();
  await handler.onDropHeld?.(drag.selection, onto);
}

/**
 * What this window is dragging, for hints while the pointer moves. No system says reliably when a
 * drag has ended, so before acting on a drop, ask `hand-over:own-drop` what its files are.
 */
export const ownDrag = (): Selection | undefined => dragged ?? held?.selection;

export function setOwnDrag(selection: Selection | undefined): void {
  dragged = selection;
  held = undefined;
}
