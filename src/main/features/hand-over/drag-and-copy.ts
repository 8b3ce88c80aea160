import { isDeepStrictEqual } from 'node:util';
import { nativeImage } from 'electron';
import type { DraggedItems } from '../../../shared/ipc/hand-over';
import type { Selection } from '../../../shared/ipc/ids';
import type { AppWindow } from '../../app/app-window';
import { isWaylandSession } from '../../app/wayland';
import { failure } from '../../archive/errors';
import { copyFilesToClipboard } from './file-clipboard';
import { HandedOverStagings } from './handed-over-stagings';
import { makeOffer, type Offer } from './offer';
import type { UpdateEntry } from './save-watcher';

interface Offered {
  readonly selection: Selection;
  readonly offer: Offer;
}

function isSourceOf(offered: Offered | undefined, paths: readonly string[]): boolean {
  const own = new Set(offered?.offer.paths);
  return paths.every((path) => own.has(path));
}

/** Counts the copy requests of all windows. They share one clipboard, so only the latest may write to it. */
let copies = 0;

/** Electron made Wayland its default in 38. With 33, a receiver there gets an empty list. */
export function canDragOut(): boolean {
  return !isWaylandSession() || parseInt(process.versions.electron) >= 38;
}

/** Drags and copies the entries of one window. */
export class DragAndCopy {
  readonly handedOver: HandedOverStagings;
  readonly #window: AppWindow;
  #drags: number = 0;
  #dragged: Offered | undefined;
  #copied: Offered | undefined;

  constructor(window: AppWindow, updateEntry: UpdateEntry) {
    this.#window = window;
    this.handedOver = new HandedOverStagings(window, updateEntry);
  }

  async prepareDrag(selection: Selection, signal: AbortSignal): Promise<DraggedItems | undefined> {
    const requestNumber = ++this.#drags;
    const offer = await makeOffer(this.#window, selection, { purpose: 'drag', signal });
    if (!offer) return undefined;
    if (requestNumber === this.#drags) this.#dragged = { selection, offer };
    const { name, count, isFolder } = offer.facts;
    return { name, count, isFolder };
  }

  /** On Windows and Linux this returns when the drag is over, and until then the main thread does nothing else. */
  startDrag(selection: Selection, image: string): void {
    const dragged = this.#dragged;
    if (!dragged || !isDeepStrictEqual(dragged.selection, selection)) throw failure('invalid-request');
    const { paths, staging } = dragged.offer;
    if (staging) this.handedOver.track(staging);
    const icon = nativeImage.createFromDataURL(image);
    this.#window.browserWindow.webContents.startDrag({ file: paths[0], files: [...paths], icon });
  }

  async copy(selection: Selection): Promise<void> {
    const requestNumber = ++copies;
    const offer = await makeOffer(this.#window, selection, {
      purpose: 'copy',
      retry: () => this.copy(selection),
    });
    if (!offer || requestNumber !== copies) return;
    if (offer.staging) this.handedOver.track(offer.staging);
    this.#copied = { selection, offer };
    await copyFilesToClipboard(offer.paths);
  }

  /** The selection behind these dropped files, if they come from this window's last drag. */
  draggedAs(paths: readonly string[]): Selection | undefined {
    return isSourceOf(this.#dragged, paths) ? this.#dragged?.selection : undefined;
  }

  /**
   * The paths to read for pasted ones. A session cannot read its own mount, so entries copied from it are
   * staged instead. Empty if that fails.
   */
  async pastedAs(paths: readonly string[]): Promise<readonly string[]> {
    const copied = this.#copied;
    if (!copied || copied.offer.staging || !isSourceOf(copied, paths)) return paths;
    return (await makeOffer(this.#window, copied.selection, { purpose: 'paste' }))?.paths ?? [];
  }
}
