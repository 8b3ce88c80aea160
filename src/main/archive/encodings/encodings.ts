import { failure } from '../errors';

export const UTF_8 = 'UTF-8';

// ID, script or region, other usual spellings.
const ENCODINGS: readonly (readonly [string, string, ...string[]])[] = [
  [UTF_8, 'Unicode', '65001'],
  ['Shift_JIS', 'Japanese', '932', 'sjis', 'mskanji', '31j'],
  ['EUC-JP', 'Japanese', '20932', '51932', 'ujis'],
  ['GBK', 'Simplified Chinese', '936', 'gb2312', 'euccn'],
  ['GB18030', 'Simplified Chinese', '54936'],
  ['Big5', 'Traditional Chinese', '950', 'big5hkscs'],
  ['CP949', 'Korean', 'euckr', 'uhc', 'ksc5601', 'ksc56011987'],
  ['CP866', 'Cyrillic, DOS'],
  ['windows-1251', 'Cyrillic, Windows'],
  ['KOI8-R', 'Cyrillic, Unix', '20866', 'koi8'],
  ['KOI8-U', 'Ukrainian, Unix', '21866'],
  ['ISO-8859-5', 'Cyrillic, ISO'],
  ['CP437', 'United States, DOS'],
  ['CP850', 'Western European, DOS'],
  ['windows-1252', 'Western European, Windows', 'latin1', 'iso88591'],
  ['ISO-8859-15', 'Western European, Unix', 'latin9'],
  ['macintosh', 'Western European, Mac', 'macroman', '10000'],
  ['CP852', 'Central European, DOS'],
  ['windows-1250', 'Central European, Windows'],
  ['ISO-8859-2', 'Central European, Unix', 'latin2'],
  ['CP775', 'Baltic, DOS'],
  ['windows-1257', 'Baltic, Windows'],
  ['CP737', 'Greek, DOS'],
  ['windows-1253', 'Greek, Windows'],
  ['ISO-8859-7', 'Greek, Unix'],
  ['CP857', 'Turkish, DOS'],
  ['windows-1254', 'Turkish, Windows', 'latin5', 'iso88599'],
  ['CP862', 'Hebrew, DOS'],
  ['windows-1255', 'Hebrew, Windows', 'iso88598'],
  ['CP720', 'Arabic, DOS'],
  ['windows-1256', 'Arabic, Windows'],
  ['windows-874', 'Thai', 'tis620', 'iso885911'],
  ['windows-1258', 'Vietnamese'],
];

/** The encodings that names can be read in, in menu order. */
export const nameEncodings: readonly { id: string; label: string }[] = ENCODINGS.map(([id, script]) => ({
  id,
  label: `${script} (${id})`,
}));

/** "CP-1252", "windows_1252" and "1252" are one spelling. */
const bareSpelling = (label: string): string =>
  label
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '')
    .replace(/^x?(cp|windows|win|ibm|ms|dos|oem)(?=\d)/, '');

/** The ID in `nameEncodings` that a usual spelling stands for. */
export function canonicalEncoding(label: string): string | undefined {
  const wanted = bareSpelling(label);
  return ENCODINGS.find(([id, , ...others]) => bareSpelling(id) === wanted || others.includes(wanted))?.[0];
}

export type Decoder = (bytes: Buffer) => string;

const UNDECODED = '\ufffd';
const LONGEST_CHARACTER = 4;

/** Decodes a character at a time, so that each byte that is none can be spelled out. */
function decodeWithEscapes(bytes: Buffer, decode: Decoder): string {
  const characterAt = (at: number): readonly [text: string, length: number] => {
    for (let length = 1; length <= LONGEST_CHARACTER && at + length <= bytes.length; length++) {
      const text = decode(bytes.subarray(at, at + length));
      if (text && !text.includes(UNDECODED)) return [text, length];
    }
    return [`%${bytes.toString('hex', at, at + 1).toUpperCase()}`, 1];
  };
  let decoded = '';
  for (let at = 0; at < bytes.length;) {
    const [text, length] = characterAt(at);
    decoded += text;
    at += length;
  }
  return decoded;
}

/** A decoder that turns what it cannot read into U+FFFD. */
export async function loadLossyDecoder(encoding: string): Promise<Decoder> {
  const id = canonicalEncoding(encoding);
  if (!id) throw failure('unknown-encoding', { detail: encoding });
  if (id === UTF_8) return (bytes) => bytes.toString();
  const { default: iconv } = await import('iconv-lite');
  const decoder = iconv.getDecoder(id);
  return (bytes) => decoder.write(bytes) + (decoder.end() ?? '');
}

/** A decoder that writes a byte it cannot read as `%E9`, so that different names stay different. */
export async function loadDecoder(encoding: string): Promise<Decoder> {
  const decode = await loadLossyDecoder(encoding);
  return (bytes) => {
    const text = decode(bytes);
    return text.includes(UNDECODED) ? decodeWithEscapes(bytes, decode) : text;
  };
}
