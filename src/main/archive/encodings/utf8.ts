import { isUtf8 } from 'node:buffer';

/** Legacy text is hardly ever valid UTF-8 by chance for more characters than this. */
const LONGEST_ACCIDENT = 4;

const SELDOM_USED =
  /[\u0330-\u0385\u0080-\u009f\u0132\u0133\u0138\u013f\u0140\u0149\u017f-\u019f\u01b1-\u0217\u021c-\u02ff\u03cf-\u03ff\u0460-\u048f\u04ea-\u05cf\u0700-\u1dff\p{Cn}\p{Co}]/u;
const ONE_SCRIPT = ['Latin', 'Greek', 'Cyrillic', 'Hebrew', 'Arabic'].map((script) => `\\p{sc=${script}}+`);
const ORDINARY_RUN = new RegExp(`^(?:${ONE_SCRIPT.join('|')}|\\P{L}+|\\P{L}*\\p{sc=Latin}\\p{M}+)$`, 'u');

/**
 * Whether bytes are UTF-8 beyond doubt. Being valid is not enough: the GBK for 图片 is valid too,
 * and reads "ͼƬ". What is valid but odd is left to `guessEncoding`.
 */
export function isSurelyUtf8(bytes: Buffer): boolean {
  if (!isUtf8(bytes)) return false;
  const text = bytes.toString();
  if ((text.match(/\P{ASCII}/gu)?.length ?? 0) > LONGEST_ACCIDENT) return true;
  return (
    !SELDOM_USED.test(text) && (text.match(/[\u0080-\u07ff]+/g) ?? []).every((run) => ORDINARY_RUN.test(run))
  );
}
