/** Stands for a hyphen at a line's end, which may divide a word or belong to it. */
export const HYPHEN_BREAK = '\u00ad';
/** A line's end that need not be a space, as in Chinese or after a dash. */
export const BARE_BREAK = '\u200b';

const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\uff00-\uffef]/u;

/** Ends a line with the one character that says how it joins the next. */
export function endLine(line: string, next: string): string {
  const [ending, first = ''] = [line.slice(-3), ...next.slice(0, 2)];
  if (/[\p{L}\p{M}][-\u2010]$/u.test(ending) && /\p{L}/u.test(first)) return line.slice(0, -1) + HYPHEN_BREAK;
  const isBare = /\S[-\u2010-\u2014/]$/.test(ending) || UNSPACED.test(([...ending].at(-1) ?? '') + first);
  return line + (isBare ? BARE_BREAK : ' ');
}
