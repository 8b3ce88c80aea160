// What follows the pointer during a drag: a card with the first item's name, and how many there are.
import type { DraggedItems } from '../../../shared/ipc/hand-over';
import { printable } from '../../../shared/printable';
import { handOverText } from '../../../shared/text/hand-over';

/** On Windows and Linux, Electron cuts off a wider picture, and writes the file's path beside a narrower one. */
const WIDTH = 138;
const PADDING = 7;
const LINE_HEIGHT = 17;
const ICON_SIZE = 16;
const TEXT_LEFT = PADDING + ICON_SIZE + 6;

const FOLDER_OUTLINE = 'M1.5 3h4.5l1.5 2h7v8.5h-13z';
const FILE_OUTLINE = 'M3 1.5h6.5l3.5 3.5v9.5h-10zM9.5 1.5v3.5h3.5';

/** A canvas knows neither variables nor `light-dark()`, so an element resolves the colour. */
function colourOf(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** Cuts in the middle, where a name says least. */
function fitted(context: CanvasRenderingContext2D, text: string): string {
  const characters = [...text];
  let shown = text;
  for (
    let kept = Math.min(characters.length, WIDTH);
    kept > 2 && context.measureText(shown).width > WIDTH - TEXT_LEFT - PADDING;
    kept--
  ) {
    shown = `${characters.slice(0, Math.ceil(kept / 2)).join('')}…${characters.slice(-Math.floor(kept / 2)).join('')}`;
  }
  return shown;
}

/** As a PNG in a data URL. */
export function dragImage({ name, count, isFolder }: DraggedItems): string {
  const height = 2 * PADDING + LINE_HEIGHT * (count > 1 ? 2 : 1);
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height });
  // Drawn without the graphics card, whose start would hold up the first drag.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return canvas.toDataURL();

  // Square and opaque, because X11 without a compositor shows no transparency.
  context.fillStyle = colourOf('accent-fill');
  context.fillRect(0, 0, WIDTH, height);
  context.fillStyle = context.strokeStyle = colourOf('on-accent');
  context.textBaseline = 'middle';
  const { fontFamily } = getComputedStyle(document.body);
  context.font = `12px ${fontFamily}`;
  context.fillText(fitted(context, printable(name)), TEXT_LEFT, PADDING + LINE_HEIGHT / 2);
  if (count > 1)
    context.fillText(
      fitted(context, handOverText.andMore(count - 1)),
      TEXT_LEFT,
      PADDING + LINE_HEIGHT * 1.5,
    );

  context.translate(PADDING, Math.round((height - ICON_SIZE) / 2));
  context.lineWidth = 1.3;
  context.lineJoin = 'round';
  context.stroke(new Path2D(isFolder ? FOLDER_OUTLINE : FILE_OUTLINE));
  return canvas.toDataURL();
}
