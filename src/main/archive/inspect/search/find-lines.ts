import type { LineMatch } from '../../../../shared/inspection';

const SNIPPET_LENGTH = 1000;
const SNIPPET_LEAD = 200;

const splitsPair = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

export function matchOn(text: string, line: number, column: number, length: number): LineMatch {
  let from = column + length <= SNIPPET_LENGTH ? 0 : Math.max(0, column - SNIPPET_LEAD);
  if (splitsPair(text, from)) from++;
  const to = from + SNIPPET_LENGTH;
  const shown = text.slice(from, splitsPair(text, to) ? to + 1 : to);
  const lead = from > 0 ? '…' : '';
  const snippet = lead + shown + (from + shown.length < text.length ? '…' : '');
  return { line, column, length, snippet, snippetColumn: column - from + lead.length };
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Scans the text as a whole, which is right for a global pattern that cannot match a line end. */
export function findPlain(text: string, firstLine: number, pattern: RegExp): LineMatch[] {
  const matches: LineMatch[] = [];
  let line = firstLine;
  for (let start = 0; start < text.length; line++) {
    pattern.lastIndex = start;
    const found = pattern.exec(text);
    if (!found) break;
    let end = endOfLine(text, start);
    for (; end < found.index; line++) {
      start = end + 1;
      end = endOfLine(text, start);
    }
    matches.push(matchOn(text.slice(start, end), line, found.index - start, found[0].length));
    start = end + 1;
  }
  return matches;
}

/** Tries each line by itself, as grep does, so that `^`, `$` and `\s` never reach into another. */
export function findExpression(text: string, firstLine: number, pattern: RegExp): LineMatch[] {
  const matches: LineMatch[] = [];
  for (let start = 0, line = firstLine; start < text.length; line++) {
    const content = text.slice(start, endOfLine(text, start));
    const found = pattern.exec(content);
    if (found) matches.push(matchOn(content, line, found.index, found[0].length));
    start += content.length + 1;
  }
  return matches;
}
