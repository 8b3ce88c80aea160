// A system drag needs paths that can be read, and can start only while the button is down.
import type { DraggedItems } from '../../../shared/ipc/hand-over';
import type { Selection } from '../../../shared/ipc/ids';
import { extractText } from '../../../shared/text/extract';
import { handOverText } from '../../../shared/text/hand-over';
import { ownDrag, setOwnDrag } from '../../shell/drag';
import { invoke } from '../../shell/ipc';
import { onIdsStale } from '../../shell/main-state';
import { attempt, showAlert, useShell, type Alert } from '../../shell/shell';
import { isMac } from '../../shell/shortcuts';
import { dragImage } from './drag-image';

/** Aborted when the button comes up. */
let press = new AbortController();
press.abort();
let advice: Alert | undefined;

const isAdviceShown = (): boolean => advice !== undefined && useShell.getState().alert === advice;

function withdrawAdvice(): void {
  if (isAdviceShown()) showAlert(undefined);
}

/** Says why a drag delivers nothing, and offers the other ways out of the archive. */
function advise(why: Omit<Alert, 'actions'>, selection: Selection, preparing: AbortController): void {
  const extractInstead = (): Promise<void> => {
    preparing.abort();
    return invoke('extract:start', { selection, to: 'chosen' });
  };
  const actions = [
    { label: handOverText.copy, run: () => invoke('hand-over:copy', selection) },
    { label: extractText.extractTo, run: extractInstead },
  ];
  showAlert((advice = { ...why, actions }));
}

export function startDragging(): void {
  // The alert's buttons act on a selection, which is stale once the archive is closed, edited or reloaded.
  onIdsStale(withdrawAdvice);
  // A drag that ends inside the window was not meant for another app.
  document.addEventListener('drop', () => ownDrag() && withdrawAdvice(), { capture: true });
}

function followPress(): AbortSignal {
  press.abort();
  press = new AbortController();
  const { signal } = press;
  const release = (): void => press.abort();
  window.addEventListener('pointerup', release, { signal, capture: true });
  // A release that went to another window shows only in the next movement.
  window.addEventListener('pointermove', ({ buttons }) => buttons === 0 && release(), {
    signal,
    capture: true,
  });
  return signal;
}

export function onPress(selection: Selection): void {
  // Errors are ignored here. If the press becomes a drag, the same error happens again and is shown.
  invoke('hand-over:anticipate', selection, followPress()).catch(() => undefined);
}

function endDrag(): void {
  const end = (): void => setOwnDrag(undefined);
  // macOS returns while the drag goes on, and sends no pointer events until it is over.
  if (isMac) window.addEventListener('pointermove', end, { once: true });
  else end();
}

/** Prepares the drag, and keeps the user informed if the button comes up first. */
async function prepareWhileHeld(
  selection: Selection,
  released: AbortSignal,
  preparing: AbortController,
): Promise<DraggedItems | undefined> {
  const miss = (): void => advise({ title: handOverText.releasedEarly }, selection, preparing);
  if (released.aborted) miss();
  released.addEventListener('abort', miss);
  let items: DraggedItems | undefined;
  try {
    return (items = await invoke('hand-over:prepare', selection, preparing.signal));
  } finally {
    released.removeEventListener('abort', miss);
    if (released === press.signal && isAdviceShown()) {
      if (items) advise({ title: handOverText.readyToDrag }, selection, preparing);
      else withdrawAdvice();
    }
  }
}

function prepareOnWayland(
  selection: Selection,
  preparing: AbortController,
): Promise<DraggedItems | undefined> {
  advise({ title: handOverText.noDragOnWayland, isWarning: true }, selection, preparing);
  return invoke('hand-over:prepare', selection, preparing.signal);
}

async function dragOut(selection: Selection, released: AbortSignal, keptInside: AbortSignal): Promise<void> {
  withdrawAdvice();
  const preparing = new AbortController();
  keptInside.addEventListener('abort', () => preparing.abort());
  // The drag starts even where other apps get nothing, since it may end inside this window.
  const reachesOtherApps = await invoke('hand-over:can-drag-out', undefined);
  const items = await (reachesOtherApps
    ? prepareWhileHeld(selection, released, preparing)
    : prepareOnWayland(selection, preparing));
  if (!items || released.aborted) return;
  setOwnDrag(selection);
  await invoke('hand-over:drag', { selection, image: dragImage(items) }, released).finally(endDrag);
}

export function onDragStart(selection: Selection, keptInside: AbortSignal): void {
  const released = press.signal.aborted ? followPress() : press.signal;
  attempt(() => dragOut(selection, released, keptInside));
}
