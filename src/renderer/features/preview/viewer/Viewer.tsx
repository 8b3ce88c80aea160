import './viewer.css';
import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type WheelEvent,
} from 'react';
import type { TextPosition } from '../../../../shared/inspection';
import { rootOf } from '../../../../shared/ipc/browse';
import type { Sequence } from '../../../../shared/ipc/preview';
import { printable } from '../../../../shared/printable';
import { viewerText } from '../../../../shared/text/preview';
import { focusRows, mixesFolders, useBrowser } from '../../../shell/browser/browser-store';
import { fromOuterArchive, reveal } from '../../../shell/browser/navigation';
import { useArchive } from '../../../shell/main-state';
import { attempt, closeDialog, useShell } from '../../../shell/shell';
import { Button } from '../../../ui/Button';
import { BACKWARD_KEY, FORWARD_KEY } from '../../../ui/direction';
import { Contents } from '../Contents';
import type { Pager, Zoom } from '../stage';
import { useNearbyRows } from './use-nearby-rows';

/** Where in the first file to begin. */
export interface ViewerStart {
  readonly page?: number | undefined;
  readonly textPosition?: TextPosition | undefined;
}

/** The files that are drawn, counted from the current one. */
const READY = [-1, 0, 1, 2];
/** A touchpad sends many small turns for one stroke. */
const WHEEL_PAUSE_MS = 120;
const KEYS_OF_THEIR_OWN = 'select, audio, video, .cm-content, [role=document], .hex';

/** Selects the last picture seen, unless that would take the user out of a search or a filter. */
async function selectInBrowser(path: string): Promise<void> {
  const { listing } = useBrowser.getState();
  if (!listing || mixesFolders(listing) || useShell.getState().view) return;
  await reveal(fromOuterArchive(path));
  focusRows();
}

function stepOfKey({ key, shiftKey, target }: KeyboardEvent, scrolls: boolean): -1 | 0 | 1 {
  if (key === FORWARD_KEY) return 1;
  if (key === BACKWARD_KEY) return -1;
  if (key === ' ' && target instanceof HTMLButtonElement) return 0;
  // A page that is larger than the window scrolls with these.
  const steps: Record<string, -1 | 1> = scrolls
    ? {}
    : { ArrowUp: -1, ArrowDown: 1, PageUp: -1, PageDown: 1, ' ': shiftKey ? -1 : 1 };
  return steps[key] ?? 0;
}

/** One file over the whole window. From a picture, it goes on through the archive's others. */
export function Viewer({
  sequence,
  start,
}: {
  readonly sequence: Sequence;
  readonly start: ViewerStart;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const pager = useRef<Pager>(null);
  const [at, setAt] = useState(sequence.at);
  const [zoom, setZoom] = useState<Zoom>();
  const [turns, setTurns] = useState({ back: false, on: false });
  // Until one file has been read, a password may be missing, and the others would be found locked.
  const [readsAhead, setReadsAhead] = useState(false);
  const onRead = useCallback(() => setReadsAhead(true), []);
  const { value: rows, problem } = useNearbyRows(sequence.listing, at);
  const row = rows?.get(at);

  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    return () => {
      element?.close();
      queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
    };
  }, []);
  useEffect(() => {
    const root = rootOf(useArchive.getState());
    return useArchive.subscribe((archive) => rootOf(archive) !== root && closeDialog());
  }, []);
  useEffect(() => void (problem && closeDialog()), [problem]);
  useLayoutEffect(() => {
    const view = dialog.current?.querySelector<HTMLElement>('.viewer-file:not([inert]) [tabindex="0"]');
    (view ?? dialog.current)?.focus();
  }, [row?.id]);

  function close(): void {
    closeDialog();
    if (row && sequence.count > 1) attempt(() => selectInBrowser(row.path));
  }

  function turn(step: 1 | -1): void {
    if (!pager.current?.turn(step)) setAt((now) => Math.max(0, Math.min(sequence.count - 1, now + step)));
  }

  const scrolls = zoom !== undefined && zoom !== 'page';
  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, defaultPrevented, altKey, ctrlKey, metaKey } = event;
    if (defaultPrevented || altKey || ctrlKey || metaKey) return;
    if (target instanceof Element && target.closest(KEYS_OF_THEIR_OWN)) return;
    const step = stepOfKey(event, scrolls);
    if (step !== 0) turn(step);
    else if (key !== 'Home' && key !== 'End') return;
    else if (!pager.current?.goToEnd(key === 'Home' ? 'first' : 'last'))
      setAt(key === 'Home' ? 0 : sequence.count - 1);
    event.preventDefault();
  }

  const lastWheel = useRef(-Infinity);
  function onWheel({ deltaY, timeStamp, ctrlKey, metaKey, target }: WheelEvent): void {
    const isOnPicture = target instanceof Element && target.closest('.pages[data-lone]') !== null;
    if (scrolls || ctrlKey || metaKey || deltaY === 0 || !isOnPicture) return;
    if (timeStamp - lastWheel.current > WHEEL_PAUSE_MS) turn(deltaY > 0 ? 1 : -1);
    lastWheel.current = timeStamp;
  }

  const onPage = useCallback(
    (page: number, pages: number) => setTurns({ back: page > 0, on: page < pages - 1 }),
    [],
  );
  const arrow = (step: 1 | -1): ReactNode => (
    <Button
      className={`viewer-arrow ${step === 1 ? 'next' : 'previous'}`}
      icon={step === 1 ? ChevronRight : ChevronLeft}
      aria-label={step === 1 ? viewerText.next : viewerText.previous}
      // The keyboard has the arrow keys, and keeps its focus on the page.
      tabIndex={-1}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => turn(step)}
    />
  );
  return (
    <dialog
      ref={dialog}
      className="viewer"
      aria-label={viewerText.viewer}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onWheel={onWheel}
      onCancel={(event) => {
        event.preventDefault();
        close();
      }}
    >
      <div className="viewer-title" aria-live="polite">
        <h2 className="clipped" title={row && printable(row.path)}>
          <bdi>{row && printable(row.name)}</bdi>
        </h2>
        {sequence.count > 1 && <span className="muted">{viewerText.position(at + 1, sequence.count)}</span>}
      </div>
      {(readsAhead ? READY : [0]).map((distance) => {
        const file = rows?.get(at + distance);
        if (!file) return null;
        const { page: firstPage, textPosition } = at + distance === sequence.at ? start : {};
        const isAhead = distance !== 0;
        const stage = { fillsWindow: true, zoom, setZoom, firstPage, ...(!isAhead && { pager, onPage }) };
        return (
          <div key={file.id} className="viewer-file" inert={isAhead}>
            <Contents row={file} {...{ textPosition, stage, isAhead, onRead }} />
          </div>
        );
      })}
      {(at > 0 || turns.back) && arrow(-1)}
      {(at < sequence.count - 1 || turns.on) && arrow(1)}
      <Button kind="flat" className="viewer-close" icon={X} aria-label={viewerText.close} onClick={close} />
    </dialog>
  );
}
