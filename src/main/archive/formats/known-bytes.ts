import { startsWith } from '../io/chunks';
import type { Source } from '../io/source';
import { isPadding, type ByteLedger } from '../reading/byte-ledger';
import { MAGIC } from './compressed/signatures';
import { programLength } from './program-length';
import { startsAsScript, startsAsStub } from './stub';

/** Far larger than any self-extractor's program. A longer prefix must contain other data too. */
const LONGEST_STUB = 4 * 1024 * 1024;
/** A Chrome extension and a Java module are zips behind a header. */
const PACKAGE_HEADERS = ['Cr24', 'JM\x01\0'];
/** A self-extractor may keep its settings and a picture between its program and its archive. */
const LONGEST_SETTINGS = 64 * 1024;
const PAYLOAD_SIGNATURES = [
  'PK\x03\x04',
  "7z\xbc\xaf'\x1c",
  'Rar!\x1a\x07',
  'MSCF\0',
  'ustar\x0000',
  'ustar  \0',
  'TRAILER!!!',
  ...Object.values(MAGIC),
];
/** A line that begins a uuencoded file, or gzip, zip, xz, bzip2, zstd or 7z in base64. */
const ENCODED_PAYLOAD = /^(?:begin(?:-base64)? [0-7]{3,4} |H4sI|UEsDB|\/Td6WFo|Qlpo|KLUv\/|N3q8ryc)/m;
/** A PKCS #7 signature begins with a tag, two bytes of length, and this, which names its kind. */
const SIGNED_DATA = Buffer.from('06092a864886f70d010702', 'hex');
/** Before it may come some alignment, and the header that a program gives it. */
const SIGNATURE_REACH = 32;

/** A script is text, so a zero byte in it shows padding or another payload. */
function scriptLength(bytes: Buffer): number {
  const text = bytes.toString('latin1', 0, bytes.includes(0) ? bytes.indexOf(0) : bytes.length);
  const encoded = text.search(ENCODED_PAYLOAD);
  if (encoded >= 0) return encoded;
  return isPadding(bytes.subarray(text.length)) ? text.length : text.lastIndexOf('\n') + 1;
}

/** How many of the bytes before an archive are its stub, and so no earlier payload. */
function stubLength(bytes: Buffer): number {
  if (startsAsScript(bytes)) return scriptLength(bytes);
  if (PACKAGE_HEADERS.some((header) => startsWith(bytes, header))) return bytes.length;
  if (!startsAsStub(bytes)) return 0;
  const length = programLength(bytes);
  const rest = bytes.subarray(length);
  const isSettings =
    rest.reduce((count, byte) => count + Math.sign(byte), 0) <= LONGEST_SETTINGS &&
    !PAYLOAD_SIGNATURES.some((signature) => rest.includes(signature, 0, 'latin1'));
  return isSettings ? bytes.length : length;
}

/** Accounts for the program or script before an archive at `archiveStart`. */
export function accountForStub(source: Source, ledger: ByteLedger, archiveStart: number): void {
  if (archiveStart > 0 && archiveStart <= LONGEST_STUB)
    ledger.account(0, stubLength(source.read(0, archiveStart)));
}

/**
 * Accounts for the publisher's signature after a signed cabinet or self-extractor that ends at
 * `archiveEnd`.
 */
export function accountForSignature(source: Source, ledger: ByteLedger, archiveEnd: number): void {
  const head = source.read(archiveEnd, SIGNATURE_REACH);
  const body = head.indexOf(SIGNED_DATA);
  if (body >= 4) ledger.account(archiveEnd, archiveEnd + body + head.readUInt16BE(body - 2));
}
