import type { PdfPlace, PdfPoint, TextRange } from '../../../../../shared/document';
import { cleanText } from '../clean-text';
import { markLetterGaps } from './letter-spacing';
import { endLine } from './line-ends';
import { linesOf, type Piece, type TextItem } from './reading-order';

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

function textOfLine(line: readonly Piece[]): string {
  const pieces = line.map(({ item }) => item.str);
  const isDivided = pieces.join('').trimEnd().endsWith('\u00ad');
  return markLetterGaps(pieces.map(lettersOf).join('').trimEnd()) + (isDivided ? '-' : '');
}

/** How much of an item's own text makes this many letters. */
function offsetIn({ str }: TextItem, letters: number): number {
  if (lettersOf(str) === str) return Math.min(letters, str.length);
  let offset = 0;
  while (offset < str.length && lettersOf(str.slice(0, offset)).length < letters) offset++;
  return offset;
}

/** The lines of a page as one text, in which each ends in a space, a `HYPHEN_BREAK` or a `BARE_BREAK`. */
export class PageText {
  readonly text: string;
  readonly lineStarts: readonly number[];
  readonly #lines: readonly (readonly Piece[])[];

  constructor(items: readonly TextItem[]) {
    this.#lines = linesOf(items);
    const texts = this.#lines.map(textOfLine);
    const starts: number[] = [];
    let text = '';
    texts.forEach((line, index) => {
      starts.push(text.length);
      text += endLine(line, texts[index + 1] ?? '');
    });
    [this.text, this.lineStarts] = [text, starts];
  }

  lineAt(offset: number): number {
    return this.lineStarts.findLastIndex((start) => start <= offset);
  }

  /** The least stretch of the items that holds this stretch of the text. */
  rangeOf({ from, to }: TextRange): PdfPlace['range'] {
    const points: PdfPoint[] = [];
    const first = this.lineAt(from);
    let start = this.lineStarts[first] ?? 0;
    for (let line = first; start < to; start = this.lineStarts[++line] ?? Infinity) {
      for (const { index, item } of this.#lines[line] ?? []) {
        const end = start + lettersOf(item.str).length;
        if (start < to && end > from && item.str.trim())
          for (const edge of [from, to])
            points.push({ item: index, offset: offsetIn(item, Math.max(0, edge - start)) });
        start = end;
      }
    }
    points.sort((a, b) => a.item - b.item || a.offset - b.offset);
    const [least, most] = [points[0], points.at(-1)];
    return least && most && { from: least, to: most };
  }
}
