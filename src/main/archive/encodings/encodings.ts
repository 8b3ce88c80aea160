import type { EncodingId } from '../../../shared/text/encodings';
import { failure } from '../errors';

export const UTF_8 = 'UTF-8';

// ID, then other usual spellings.
const ENCODINGS: readonly (readonly [EncodingId, ...string[]])[] = [
  [UTF_8, '65001'],
  ['Shift_JIS', '932', 'sjis', 'mskanji', '31j'],
  ['EUC-JP', '20932', '51932', 'ujis'],
  ['GBK', '936', 'gb2312', 'euccn'],
  ['GB18030', '54936'],
  ['Big5', '950', 'big5hkscs'],
  ['CP949', 'euckr', 'uhc', 'ksc5601', 'ksc56011987'],
  ['CP866'],
  ['windows-1251'],
  ['KOI8-R', '20866', 'koi8'],
  ['KOI8-U', '21866'],
  ['ISO-8859-5'],
  ['CP437'],
  ['CP850'],
  ['windows-1252', 'latin1', 'iso88591'],
  ['ISO-8859-15', 'latin9'],
  ['macintosh', 'macroman', '10000'],
  ['CP852'],
  ['windows-1250'],
  ['ISO-8859-2', 'latin2'],
  ['CP775'],
  ['windows-1257'],
  ['CP737'],
  ['windows-1253'],
  ['ISO-8859-7'],
  ['CP857'],
  ['windows-1254', 'latin5', 'iso88599'],
  ['CP862'],
  ['windows-1255', 'iso88598'],
  ['CP720'],
  ['windows-1256'],
  ['windows-874', 'tis620', 'iso885911'],
  ['windows-1258'],
];

/** The encodings that names can be read in, in menu order. */
export const nameEncodings: readonly EncodingId[] = ENCODINGS.map(([id]) => id);

/** "CP-1252", "windows_1252" and "1252" are one spelling. */
const bareSpelling = (label: string): string =>
  label
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '')
    .replace(/^x?(cp|windows|win|ibm|ms|dos|oem)(?=\d)/, '');

/** The ID in `nameEncodings` that a usual spelling stands for. */
export function canonicalEncoding(label: string): string | undefined {
  const wanted = bareSpelling(label);
  return ENCODINGS.find(([id, ...others]) => bareSpelling(id) === wanted || others.includes(wanted))?.[0];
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
