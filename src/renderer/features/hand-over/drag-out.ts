// A system drag needs complete files, and can start only while the button is down.
import { create } from 'zustand';
import type { Selection } from '../../../shared/ipc/ids';
import { setOwnDrag } from '../../shell/drag';
import { invoke } from '../../shell/ipc';
import { onIdsStale } from '../../shell/main-state';
import { attempt } from '../../shell/shell';
import { isMac } from '../../shell/shortcuts';

/** A drag whose button came up before its files were staged. */
export interface MissedDrag {
  readonly selection: Selection;
  readonly isReady: boolean;
  /** Stops the staging, if it still runs. */
  readonly cancel: () => void;
}

export const useMissedDrag = create<{ readonly missed: MissedDrag | undefined }>(() => ({
  missed: undefined,
}));
export const setMissedDrag = (missed: MissedDrag | undefined): void => useMissedDrag.setState({ missed });

/** Its selection means nothing once the archive is closed, edited or read anew. */
export function dropMissedDragWithItsArchive(): void {
  onIdsStale(() => setMissedDrag(undefined));
}

/** Aborted when the button comes up. */
let press = new AbortController();
press.abort();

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
  // Whatever goes wrong here goes wrong again, and is shown, if the press becomes a drag.
  invoke('hand-over:anticipate', selection, followPress()).catch(() => undefined);
}

function endDrag(): void {
  const end = (): void => setOwnDrag(undefined);
  // macOS returns while the drag goes on, and sends no pointer events until it is over.
  if (isMac) window.addEventListener('pointermove', end, { once: true });
  else end();
}

async function dragOut(selection: Selection, released: AbortSignal): Promise<void> {
  const staging = new AbortController();
  const missed: MissedDrag = { selection, isReady: false, cancel: () => staging.abort() };
  const miss = (): void => setMissedDrag(missed);
  setMissedDrag(undefined);
  released.addEventListener('abort', miss);
  let isReady = false;
  try {
    isReady = await invoke('hand-over:stage', selection, staging.signal);
  } finally {
    released.removeEventListener('abort', miss);
    if (useMissedDrag.getState().missed === missed)
      setMissedDrag(isReady ? { ...missed, isReady } : undefined);
  }
  if (!isReady || released.aborted) return;
  setOwnDrag(selection);
  await invoke('hand-over:drag', selection, released).finally(endDrag);
}

export function onDragStart(selection: Selection): void {
  const released = press.signal.aborted ? followPress() : press.signal;
  attempt(() => dragOut(selection, released));
}
