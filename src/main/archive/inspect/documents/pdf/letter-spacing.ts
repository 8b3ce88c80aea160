/** A space that may be only the gap between two letters of a word. */
export const LETTER_GAP = '\u200a';

/** Kerning can close a gap, which leaves two letters together. */
const SHORT_PIECES = /(?<!\S)\S{1,2}(?: \S{1,2}(?!\S)){2,}/gu;
const LONE_LETTER = /(?<!\S)\p{L}(?!\S)/gu;
const LEAST_LONE_LETTERS = 3;

/** pdf.js gives a heading with wide spacing as "T H E E N D", where nothing tells which gaps divide words. */
export const markLetterGaps = (line: string): string =>
  line.replace(SHORT_PIECES, (pieces) =>
    (pieces.match(LONE_LETTER)?.length ?? 0) < LEAST_LONE_LETTERS
      ? pieces
      : pieces.replaceAll(' ', LETTER_GAP),
  );
