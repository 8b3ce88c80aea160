import type { TextRange } from '../../../../shared/document';
import type { LineMatch, SearchQuery } from '../../../../shared/inspection';
import { LETTER_GAP } from '../documents/pdf/letter-spacing';
import { BARE_BREAK, HYPHEN_BREAK } from '../documents/pdf/line-ends';
import type { PageText } from '../documents/pdf/page-text';
import type { PdfPage } from '../documents/pdf/read-pdf';
import { compileDocumentPattern } from './document-pattern';
import { matchOn } from './find-lines';

interface Found extends TextRange {
  /** Whether a hyphen at this offset, which ends a line, was matched as part of the word. */
  readonly keepsHyphen: (offset: number) => boolean;
}

const BREAKS = new RegExp(`[${HYPHEN_BREAK}${BARE_BREAK}]`, 'g');

/** A line's text without the character that ends it, unless that is a hyphen. */
const printed = (line: string): string =>
  line.slice(0, -1).replaceAll(LETTER_GAP, ' ') + (line.endsWith(HYPHEN_BREAK) ? '-' : '');

/** Plain text may run on over any number of lines. */
function* findPlain(page: PageText, pattern: RegExp, typed: string): Generator<Found> {
  const { text, lineStarts } = page;
  const everywhere = new RegExp(pattern, `${pattern.flags}g`);
  const keepsHyphen = (at: number): boolean =>
    typed.toLowerCase().includes(`${text.charAt(at - 1)}-${text.charAt(at + 1)}`.toLowerCase());
  for (let found = everywhere.exec(text); found; found = everywhere.exec(text)) {
    yield { from: found.index, to: everywhere.lastIndex, keepsHyphen };
    everywhere.lastIndex = lineStarts[page.lineAt(found.index) + 1] ?? text.length + 1;
  }
}

/** An expression is tried on each line alone, so that `^` and `$` work, and then on it and the next. */
function* findExpression({ text, lineStarts }: PageText, pattern: RegExp): Generator<Found> {
  const spaced = text.replaceAll(LETTER_GAP, ' ');
  const lines = lineStarts.map((start, index) => spaced.slice(start, lineStarts[index + 1]));
  for (const [index, line] of lines.entries()) {
    const [start, next] = [lineStarts[index] ?? 0, printed(lines[index + 1] ?? '')];
    const joined = line.endsWith(' ') ? line : line.slice(0, -1);
    const readings = [{ first: printed(line), rest: '' }];
    if (next) readings.push({ first: joined, rest: next });
    if (next && line.endsWith(HYPHEN_BREAK)) readings.push({ first: printed(line), rest: next });
    for (const { first, rest } of readings) {
      const found = pattern.exec(first + rest);
      if (!found || (rest && found.index >= joined.trimEnd().length)) continue;
      const end = found.index + found[0].length;
      const to = start + end + (end > first.length ? line.length - first.length : 0);
      yield { from: start + found.index, to, keepsHyphen: () => first !== joined };
      break;
    }
  }
}

/** Finds a query's lines in the pages of one PDF, which must come in order. */
export class PdfFinder {
  readonly matches: LineMatch[] = [];
  /** How many lines there were so far. */
  lines: number = 0;
  readonly #query: SearchQuery;
  readonly #pattern: RegExp;

  constructor(query: SearchQuery) {
    this.#query = query;
    this.#pattern = compileDocumentPattern(query);
  }

  addPage({ number, text, annotations }: PdfPage): void {
    const { regex, text: typed } = this.#query;
    for (const found of regex ? findExpression(text, this.#pattern) : findPlain(text, this.#pattern, typed))
      this.matches.push(this.#matchOf(text, number, found));
    this.lines += text.lineStarts.length;

    for (const annotation of annotations) {
      const line = annotation.text.replace(/[\t\n]/g, ' ');
      const found = this.#pattern.exec(line);
      this.lines++;
      if (!found) continue;
      const place = {
        kind: 'pdf',
        page: number,
        ...(annotation.isComment && ({ aside: 'comment' } as const)),
      } as const;
      this.matches.push({ ...matchOn(line, this.lines, found.index, found[0].length), place });
    }
  }

  /** The snippet is all the lines that the match touches, joined up. */
  #matchOf(page: PageText, number: number, { from, to, keepsHyphen }: Found): LineMatch {
    const last = Math.max(from, to - 1);
    const line = page.lineAt(from);
    const start = page.lineStarts[line] ?? 0;
    const text = printed(page.text.slice(start, page.lineStarts[page.lineAt(last) + 1]));
    const shown = (end: number): string =>
      text
        .slice(0, end - start)
        .replace(BREAKS, (mark, at: number) => (mark === HYPHEN_BREAK && keepsHyphen(start + at) ? '-' : ''));
    const column = shown(from).length;
    return {
      ...matchOn(shown(Infinity), this.lines + line + 1, column, shown(to).length - column),
      place: { kind: 'pdf', page: number, range: page.rangeOf({ from, to }) },
    };
  }
}
