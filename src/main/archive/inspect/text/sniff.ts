export type WideEncoding = 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE';

/** `bytes` is UTF-8 or a legacy page: text in which ASCII stands for itself. */
export type TextForm = WideEncoding | 'bytes';

const QUICK_CHECK_BYTES = 256;
const SAMPLE_BYTES = 4096;
const TOLERATED_SHARE = 0.02;

// UTF-32's little-endian mark begins with UTF-16's, so it comes first.
const BYTE_ORDER_MARKS: readonly (readonly [string, TextForm])[] = [
  ['\xef\xbb\xbf', 'bytes'],
  ['\xff\xfe\0\0', 'UTF-32LE'],
  ['\0\0\xfe\xff', 'UTF-32BE'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
];

// Bell, backspace, escape and the DOS end mark turn up in logs and old text.
const TEXT_CONTROLS = '\x07\b\t\n\v\f\r\x1a\x1b';
const ODD_CONTROL = new RegExp(`[^ -\xff${TEXT_CONTROLS}]`, 'g');
// Fixed-width exports fill their fields up with NULs.
const FIELD_PADDING = /(?<=[ -\xff])\0+(?=[\t\r\n,;|"])/g;
const NEVER_IN_TEXT = /(?![\t\n\f\r])[\p{Cc}\p{Cs}\p{Co}\p{Cn}\ufffd]/u;

function isByteText(sample: string): boolean {
  const odd = sample.replace(FIELD_PADDING, '').match(ODD_CONTROL)?.length ?? 0;
  return odd <= Math.max(1, sample.length * TOLERATED_SHARE);
}

/** How much the sample looks like UTF-16 of this byte order; 0 if it cannot be. */
function utf16Score(sample: Buffer, encoding: WideEncoding): number {
  const text = new TextDecoder(encoding).decode(sample, { stream: true });
  if (NEVER_IN_TEXT.test(text)) return 0;
  const ascii = text.match(/[ -~\t\r\n]/g)?.length ?? 0;
  // Any two bytes make some Chinese character, so other scripts need a space or a line to vouch for them.
  return ascii * 2 > text.length || /[ \n]/.test(text) ? ascii : 0;
}

/** The form of text that a file with this beginning is in, or `undefined` if it is binary. */
export function sniffText(head: Buffer): TextForm | undefined {
  const start = head.toString('latin1', 0, QUICK_CHECK_BYTES);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const sample = head.subarray(0, SAMPLE_BYTES);
  // Binary data has a control near its start or a NUL further on, so most text needs no closer look.
  const isPlain = start.search(ODD_CONTROL) < 0 && !sample.includes(0);
  if (isPlain || isByteText(sample.toString('latin1'))) return 'bytes';
  const little = utf16Score(sample, 'UTF-16LE');
  const big = utf16Score(sample, 'UTF-16BE');
  if (little + big === 0) return undefined;
  return little >= big ? 'UTF-16LE' : 'UTF-16BE';
}
