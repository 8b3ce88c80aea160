import { startsWith } from '../io/chunks';
import type { Source } from '../io/source';
import type { ByteLedger } from '../reading/byte-ledger';
import { startsAsScript, startsAsStub } from './stub';

/** Far more than the program of any self-extractor. What is longer holds something else too. */
const LONGEST_STUB = 4 * 1024 * 1024;
const CHROME_EXTENSION = 'Cr24';
/** A PKCS #7 signature begins with a tag, two bytes of length, and this, which names its kind. */
const SIGNED_DATA = Buffer.from('06092a864886f70d010702', 'hex');
/** Before it may come some alignment, and the header that a program gives it. */
const SIGNATURE_REACH = 32;

/** Enters the program or script that comes before an archive at `archiveStart`. */
export function accountForStub(source: Source, ledger: ByteLedger, archiveStart: number): void {
  if (archiveStart <= 0 || archiveStart > LONGEST_STUB) return;
  const stub = source.read(0, archiveStart);
  // A script is text, so a zero byte in it shows another payload.
  const isKnown = startsAsScript(stub)
    ? !stub.includes(0)
    : startsAsStub(stub) || startsWith(stub, CHROME_EXTENSION);
  if (isKnown) ledger.account(0, archiveStart);
}

/** Enters the publisher's signature that follows a signed cabinet or self-extractor, which ends at `archiveEnd`. */
export function accountForSignature(source: Source, ledger: ByteLedger, archiveEnd: number): void {
  const head = source.read(archiveEnd, SIGNATURE_REACH);
  const body = head.indexOf(SIGNED_DATA);
  if (body >= 4) ledger.account(archiveEnd, archiveEnd + body + head.readUInt16BE(body - 2));
}
