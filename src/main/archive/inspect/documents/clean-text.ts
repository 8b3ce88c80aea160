const PLAIN = /^[ -~]*$/;
/** Soft hyphens, joiners without width, and controls other than tab and line feed. */
const UNSEEN = /[\u00ad\u200b\u2060\ufeff]|(?![\t\n])\p{Cc}/gu;
/** Ligatures, Arabic letters in their joined shapes, and the radicals that PDFs put for Chinese characters. */
const SHAPES = /[\ufb00-\ufdef\ufe70-\ufefc\u2f00-\u2fd5]+/g;

/** The letters that a reader sees, as they would be typed. */
export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(/\r\n?|[\v\u2028\u2029]/g, '\n')
    .replace(UNSEEN, '')
    .replace(SHAPES, (shapes) => shapes.normalize('NFKC'))
    .normalize();
}
