import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import type { ByteLedger } from '../../reading/byte-ledger';
import { accountForSignature, accountForStub } from '../known-bytes';
import type { EndRecord } from './end-record';
import { FLAG, LOCAL_HEADER_LENGTH, localHeaderLength, WRAP, type ZipRecord } from './record';

const DESCRIPTOR_SIGNATURE = 'PK\x07\x08';
/** With sizes of 32 bits and of 64. */
const DESCRIPTOR_LENGTHS = [12, 20] as const;
/** The mark at the start of a zip that was meant to be split. */
const SPLIT_MARKS = [DESCRIPTOR_SIGNATURE, 'PK00'];
const APK_SIGNATURES = 'APK Sig Block 42';

const shortestEnd = (record: ZipRecord): number =>
  record.relativeOffsetOfLocalHeader +
  LOCAL_HEADER_LENGTH +
  (record.nameEnd - record.nameStart) +
  record.compressedSize;

/** Accounts for a zip's entries and directory in the ledger, so that other bytes show as unread. */
export class ZipExtent {
  readonly #ledger: ByteLedger;
  readonly #source: Source;
  /**
   * How much more than its name and data an entry has been seen to take. Only the local header tells,
   * but writers repeat themselves, so few headers need to be read.
   */
  readonly #usualExtras: Set<number> = new Set([0]);
  #previous: ZipRecord | undefined;
  #firstOffset: number = Infinity;

  constructor(source: Source, ledger: ByteLedger) {
    this.#ledger = ledger;
    this.#source = source;
  }

  add(record: ZipRecord): void {
    this.#enterPrevious(record.relativeOffsetOfLocalHeader);
    this.#firstOffset = Math.min(this.#firstOffset, record.relativeOffsetOfLocalHeader);
    this.#previous = record;
  }

  finish({ directoryStart, archiveEnd }: EndRecord): void {
    const [ledger, source] = [this.#ledger, this.#source];
    this.#enterPrevious(directoryStart);
    ledger.account(directoryStart - this.#apkSignaturesLength(directoryStart), archiveEnd);
    accountForSignature(source, ledger, archiveEnd);
    if (SPLIT_MARKS.includes(source.read(0, 4).toString('latin1'))) ledger.account(0, 4);
    else accountForStub(source, ledger, Math.min(this.#firstOffset, directoryStart));
  }

  #enterPrevious(nextOffset: number): void {
    const record = this.#previous;
    if (!record) return;
    const extra = nextOffset - shortestEnd(record);
    const end = this.#usualExtras.has(extra) ? nextOffset : this.#endOf(record);
    if (end === nextOffset) this.#usualExtras.add(extra);
    this.#ledger.account(record.relativeOffsetOfLocalHeader, end);
  }

  #endOf(record: ZipRecord): number {
    const offset = record.relativeOffsetOfLocalHeader;
    const header = this.#source.read(offset, LOCAL_HEADER_LENGTH);
    const headerLength = localHeaderLength(header, 0);
    if (headerLength === undefined) return shortestEnd(record);
    const dataEnd = offset + headerLength + record.compressedSize;
    const after = this.#source.read(dataEnd, 32);
    const signed = startsWith(after, DESCRIPTOR_SIGNATURE) ? DESCRIPTOR_SIGNATURE.length : 0;
    if (signed === 0 && !(header.readUInt16LE(6) & FLAG.dataDescriptor)) return dataEnd;
    // Small entries may have the long one too, which shows by where the next record begins.
    const length = DESCRIPTOR_LENGTHS.find((candidate) => startsWith(after, 'PK', signed + candidate));
    return dataEnd + signed + (length ?? DESCRIPTOR_LENGTHS[record.uncompressedSize >= WRAP ? 1 : 0]);
  }

  /** An Android package keeps its signatures right before the directory, and ends them with their length. */
  #apkSignaturesLength(directoryStart: number): number {
    const footer = this.#source.read(directoryStart - 8 - APK_SIGNATURES.length, 8 + APK_SIGNATURES.length);
    return startsWith(footer, APK_SIGNATURES, 8) ? Number(footer.readBigUInt64LE(0)) + 8 : 0;
  }
}
