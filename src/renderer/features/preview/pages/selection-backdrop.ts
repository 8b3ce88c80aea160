// Between the pieces of a PDF's text, Chromium finds no place for the end of a selection, and takes it to
// some far line. So an empty element lies behind the text, and stands in the document beside the piece that
// is nearest to the pointer.
import type { PointerEvent } from 'react';
import type { Point } from './page-layout';

/** The end of the pointer's own line is nearer than a longer line below it. */
const ACROSS_LINES = 20;

const gap = (at: number, from: number, to: number): number => Math.max(from - at, at - to, 0);

function nearestTo({ x, y }: Point, pieces: Iterable<HTMLElement>): HTMLElement | undefined {
  let [nearest, least]: [HTMLElement | undefined, number] = [undefined, Infinity];
  for (const piece of pieces) {
    const { left, right, top, bottom } = piece.getBoundingClientRect();
    const distance = gap(x, left, right) + ACROSS_LINES * gap(y, top, bottom);
    if (distance < least) [nearest, least] = [piece, distance];
  }
  return nearest;
}

function isPast({ x, y }: Point, piece: HTMLElement): boolean {
  const { left, right, top, bottom } = piece.getBoundingClientRect();
  if (gap(y, top, bottom) > (bottom - top) / 2) return y > bottom;
  return x > (left + right) / 2 !== (piece.dir === 'rtl');
}

/** An end of the selection that is in the backdrop would shift when that moves, so it goes into the text. */
function leaveSelectionBehind(backdrop: HTMLElement): void {
  const selection = getSelection();
  const isAfter = backdrop.dataset.side === 'after';
  const piece = isAfter ? backdrop.previousSibling : backdrop.nextSibling;
  if (!piece || !selection?.anchorNode || !selection.focusNode) return;
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  const moved = (node: Node, offset: number): [Node, number] =>
    node === backdrop ? [piece, isAfter ? piece.childNodes.length : 0] : [node, offset];
  if (anchorNode === backdrop || focusNode === backdrop)
    selection.setBaseAndExtent(...moved(anchorNode, anchorOffset), ...moved(focusNode, focusOffset));
}

/** For the pointer's moves over a text layer. */
export function moveBackdrop({ currentTarget: layer, target, clientX: x, clientY: y }: PointerEvent): void {
  if (target instanceof Element && target.closest('span')) return;
  const piece = nearestTo({ x, y }, layer.querySelectorAll('span'));
  if (!piece) return;
  const backdrop = layer.querySelector('div') ?? document.createElement('div');
  const side = isPast({ x, y }, piece) ? 'after' : 'before';
  if ((side === 'after' ? piece.nextSibling : piece.previousSibling) === backdrop) return;
  leaveSelectionBehind(backdrop);
  backdrop.dataset.side = side;
  piece[side](backdrop);
}
