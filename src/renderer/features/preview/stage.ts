import { createContext, type RefObject } from 'react';

/** A scale, or what of a page is fitted into the view. */
export type Zoom = number | 'width' | 'page';

/** Moves through the pages of one file. */
export interface Pager {
  /** False if there is no further page that way. */
  turn(step: 1 | -1): boolean;
  /** False if there is only one page. */
  goToEnd(end: 'first' | 'last'): boolean;
}

/** What a preview is shown in: the pane, or the whole window. */
export interface Stage {
  readonly fillsWindow: boolean;
  /** Unset until the user zooms. */
  readonly zoom: Zoom | undefined;
  readonly setZoom: (zoom: Zoom) => void;
  /** Where a view puts its own controls. */
  readonly bar: HTMLElement | null;
  readonly pager?: RefObject<Pager | null> | undefined;
  /** Pages count from 0. */
  readonly firstPage?: number | undefined;
  readonly onPage?: ((page: number, pages: number) => void) | undefined;
  readonly onFillWindow?: (() => void) | undefined;
}

export const StageContext = createContext<Stage>({
  fillsWindow: false,
  zoom: undefined,
  setZoom: () => undefined,
  bar: null,
});
