import { startsWith } from '../io/chunks';
import type { Source } from '../io/source';
import type { ByteLedger } from '../reading/byte-ledger';
import { startsAsScript, startsAsStub } from './stub';

/** Far more than the program of any self-extractor. What is longer holds something else too. */
const LONGEST_STUB = 4 * 1024 * 1024;
const CHROME_EXTENSION = 'Cr24';
/** A PKCS #7 signature with its length, after at most some alignment and the header that a program gives it. */
const SIGNATURE = /^.{0,16}?\x30\x82(?=..\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02)/s;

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
  const head = source.read(archiveEnd, 32);
  const lengthAt = SIGNATURE.exec(head.toString('latin1'))?.[0].length;
  if (lengthAt !== undefined)
    ledger.account(archiveEnd, archiveEnd + lengthAt + 2 + head.readUInt16BE(lengthAt));
}
