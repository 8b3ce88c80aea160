const DECLARED = /<\?xml[^>]*\bencoding\s*=\s*["']([\w.:-]+)|<meta[^>]*\bcharset\s*=\s*["']?([\w.:-]+)/i;

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 1024);
  if (start.startsWith('\xff\xfe') || start.startsWith('<\0')) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || start.startsWith('\0<')) return 'utf-16be';
  const [, inXml, inHtml] = DECLARED.exec(start) ?? [];
  const declared = inXml ?? inHtml;
  // A declaration that could be read as single bytes is wrong to say UTF-16.
  return !declared || start.startsWith('\xef\xbb\xbf') || /^utf/i.test(declared) ? 'utf-8' : declared;
}

const PIECE_BYTES = 1024 * 1024;

/** The text of an XML or HTML part, in pieces, so that a large one is never in memory twice. */
export function* decodeMarkup(bytes: Buffer): Generator<string> {
  const decoder = new TextDecoder(encodingOf(bytes));
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const end = at + PIECE_BYTES;
    yield decoder.decode(bytes.subarray(at, end), { stream: end < bytes.length });
  }
}
