import type { PdfPoint } from '../../../../../shared/document';
import { cleanText } from '../clean-text';
import { endLine } from './line-ends';

/** A piece of text that pdf.js found drawn in one go. */
export interface TextItem {
  readonly str: string;
  readonly hasEOL: boolean;
  readonly transform: readonly unknown[];
  readonly height: number;
  readonly dir: string;
}

interface Line {
  text: string;
  /** The items that it is made of, and where in it each begins. */
  readonly pieces: { readonly item: number; readonly start: number }[];
}

/** TeX's older fonts draw an accent by itself, and then its letter. */
const LOOSE_ACCENT = /([¨´ˆ˜¸˚ˇ˘˝])([a-zı])/gi;
const COMBINING: Readonly<Record<string, string>> = {
  '¨': '\u0308',
  '´': '\u0301',
  ˆ: '\u0302',
  '˜': '\u0303',
  '¸': '\u0327',
  '˚': '\u030a',
  ˇ: '\u030c',
  '˘': '\u0306',
  '˝': '\u030b',
};

function withAccent(written: string, accent: string, letter: string): string {
  const composed = (letter.replace('ı', 'i') + COMBINING[accent]).normalize();
  // An acute accent also does duty as an apostrophe, as in "it´s".
  return composed.length === 1 && (accent !== '´' || /[aeiouyı]/i.test(letter)) ? composed : written;
}

const lettersOf = (text: string): string =>
  cleanText(text)
    .replace(/[\t\n]/g, ' ')
    .replace(LOOSE_ACCENT, withAccent);

/** pdf.js marks the ends of lines, except between the forms that a page may be put together from. */
function isOnOtherLine(before: TextItem, item: TextItem): boolean {
  const isUpright = ({ transform, dir }: TextItem): boolean => transform[1] === 0 && dir !== 'ttb';
  const rise = Math.abs(Number(item.transform[5]) - Number(before.transform[5]));
  return isUpright(before) && isUpright(item) && rise > Math.max(before.height, item.height);
}

function linesOf(items: readonly TextItem[]): Line[] {
  const lines: Line[] = [];
  let line: Line | undefined;
  let before: TextItem | undefined;
  items.forEach((item, index) => {
    const text = lettersOf(item.str);
    if (text.trim()) {
      if (!line || (before && isOnOtherLine(before, item))) lines.push((line = { text: '', pieces: [] }));
      before = item;
    }
    if (line) {
      line.pieces.push({ item: index, start: line.text.length });
      line.text += text;
    }
    if (item.hasEOL) line = undefined;
  });
  return lines;
}

/** The lines of a page as one text, in which each ends in a space, a `HYPHEN_BREAK` or a `BARE_BREAK`. */
export class PageText {
  readonly text: string;
  readonly lineStarts: readonly number[];
  readonly #items: readonly TextItem[];
  readonly #lines: readonly Line[];

  constructor(items: readonly TextItem[]) {
    const lines = linesOf(items);
    const starts: number[] = [];
    let text = '';
    lines.forEach((line, index) => {
      starts.push(text.length);
      text += endLine(line.text.trimEnd(), lines[index + 1]?.text ?? '');
    });
    [this.text, this.lineStarts, this.#items, this.#lines] = [text, starts, items, lines];
  }

  lineAt(offset: number): number {
    return this.lineStarts.findLastIndex((start) => start <= offset);
  }

  /** Where in the items the character at this offset begins, or ends. */
  pointAt(offset: number, side: 'start' | 'end'): PdfPoint {
    const line = this.lineAt(offset);
    const column = offset - (this.lineStarts[line] ?? 0);
    const { item = 0, start = 0 } =
      this.#lines[line]?.pieces.findLast((piece) => piece.start <= column) ?? {};
    const written = this.#items[item]?.str ?? '';
    const wanted = column - start + (side === 'end' ? 1 : 0);
    if (lettersOf(written) === written) return { item, offset: Math.min(wanted, written.length) };
    let length = 0;
    while (length < written.length && lettersOf(written.slice(0, length)).length < wanted) length++;
    return { item, offset: length };
  }
}
