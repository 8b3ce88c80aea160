// Follows a match from a source to the text that is parsed from it, where a parser keeps no positions: the
// source is parsed a second time, with a character on either side of the match.
import type { TextRange } from './document';

// Noncharacters, which Unicode keeps out of texts for uses such as this.
const [OPENING, CLOSING] = ['\ufdd0', '\ufdd1'];

export const withFences = (source: string, { from, to }: TextRange): string =>
  source.slice(0, from) + OPENING + source.slice(from, to) + CLOSING + source.slice(to);

/** Where the match is in `text`. Nothing if it is not there whole, or if the fences changed the parsing. */
export function betweenFences(fenced: string, text: string): TextRange | undefined {
  const [from, to] = [fenced.indexOf(OPENING), fenced.indexOf(CLOSING) - 1];
  const isSame = fenced.replace(OPENING, '').replace(CLOSING, '') === text;
  return isSame && from >= 0 && to > from ? { from, to } : undefined;
}
