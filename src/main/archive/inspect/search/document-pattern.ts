import type { SearchQuery } from '../../../../shared/inspection';
import { cleanText } from '../documents/clean-text';
import { LETTER_GAP } from '../documents/pdf/letter-spacing';
import { BARE_BREAK, HYPHEN_BREAK } from '../documents/pdf/line-ends';
import { compilePattern, escaped } from './pattern';

/** What may come between two letters unseen: a line's end, wide spacing, and marks of direction and joining. */
const UNSEEN = `[${HYPHEN_BREAK}${BARE_BREAK}${LETTER_GAP}\\u200c-\\u200f\\u202a-\\u202e\\u2066-\\u2069]`;
const SPACE = `[\\s${BARE_BREAK}]`;

/** Word processors put the later ones of each group where the first is typed. */
const LOOKALIKES = ["'‘’ʼ", '"“”„', `-\u2010\u2011${HYPHEN_BREAK}`, 'µμ'];

function patternOf(token: string): string {
  if (/^\s/.test(token)) return `${SPACE}+`;
  const lookalikes = LOOKALIKES.find((group) => group.includes(token));
  return lookalikes ? `[${lookalikes}]` : escaped(token);
}

/** Plain text matches however the document spaces, breaks and typesets it. An expression is taken as it is. */
export function compileDocumentPattern(query: SearchQuery): RegExp {
  if (query.regex) return compilePattern(query);
  const letters = cleanText(query.text).replace(new RegExp(UNSEEN, 'gu'), '');
  const source = (letters.match(/\s+|./gu) ?? []).map(patternOf).join(`${UNSEEN}*`);
  return new RegExp(source || escaped(query.text), query.ignoreCase ? 'iu' : 'u');
}
