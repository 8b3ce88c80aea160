import type { EntryType } from '../../../../shared/entry';
import { BaseEntry, typeOfMode, type EntryOwner } from '../../reading/base-entry';
import { fromDosTime, fromWindowsTime } from '../times';
import { AES_FIELD } from './ciphers/aes';
import { CIPHERS, type CipherName } from './ciphers/decryption';
import { fingerprintOf } from './name-check';
import { extraField, findField, FLAG, METHOD, type ZipRecord } from './record';

const METHOD_NAMES: Readonly<Record<number, string>> = {
  0: 'Store',
  1: 'Shrink',
  6: 'Implode',
  8: 'Deflate',
  9: 'Deflate64',
  12: 'BZip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'xz',
  98: 'PPMd',
  [METHOD.strongEncryption]: 'PKWARE strong encryption',
};
const EXTRA = { ntfsTimes: 0x000a, unixTimes: 0x5455, oldUnix: 0x5855 } as const;
const DOS = { readOnly: 0x01, folder: 0x10, hasUnixMode: 0x8000 } as const;
const EMPTY_DEFLATE_LENGTH = 2;
const DAY_MS = 86_400_000;
const SLASH = 0x2f;
const UNIX_HOSTS: readonly number[] = [3, 19];

/** Bits of `#traits`; the Unix mode takes the sixteen below them. */
const TRAIT = {
  encrypted: 1 << 16,
  noCrc: 1 << 18,
  dosTime: 1 << 19,
  folder: 1 << 20,
  macOs: 1 << 21,
} as const;
/** Two more bits of `#traits` hold the strength of AES, or zero. */
const STRENGTH_SHIFT = 24;

/** An entry of a zip. There can be millions, so it keeps a few numbers and derives the rest. */
export class ZipEntry extends BaseEntry<ZipEntry> {
  /** Of its local header. */
  readonly offset: number;
  readonly size: number;
  readonly packedSize: number;
  readonly methodCode: number;
  readonly nameFingerprint: number;
  // In halves, because V8 gives a number of over 31 bits an object of its own for the collector to move.
  readonly #crcHigh: number;
  readonly #crcLow: number;
  /** Days since 1970 and milliseconds, or with `dosTime` the date and time as stored. */
  readonly #day: number;
  readonly #time: number;
  #traits: number;

  constructor(owner: EntryOwner<ZipEntry>, record: ZipRecord) {
    super(owner);
    const aes = record.compressionMethod === METHOD.aes ? extraField(record, AES_FIELD) : undefined;
    const exactTime = record.extraEnd > record.nameEnd ? exactTimeOf(record) : undefined;
    const strength = aes && aes.length >= 7 ? aes.readUInt8(4) : 0;
    const hasAes = aes !== undefined && strength > 0 && strength < CIPHERS.length;
    this.offset = record.relativeOffsetOfLocalHeader;
    this.size = isFolderWithSize(record) ? 0 : record.uncompressedSize;
    this.packedSize = record.compressedSize;
    this.methodCode = hasAes ? aes.readUInt16LE(5) : record.compressionMethod;
    this.nameFingerprint = fingerprintOf(
      record.bytes,
      record.nameStart,
      record.nameEnd,
      record.generalPurposeBitFlag,
    );
    this.#crcHigh = record.crc32 >>> 16;
    this.#crcLow = record.crc32 & 0xffff;
    this.#day = exactTime === undefined ? record.lastModFileDate : (exactTime / DAY_MS) | 0;
    this.#time = exactTime === undefined ? record.lastModFileTime : (exactTime - this.#day * DAY_MS) | 0;
    this.#traits =
      unixModeOf(record) |
      (record.generalPurposeBitFlag & FLAG.encrypted ? TRAIT.encrypted : 0) |
      (hasAes ? TRAIT.encrypted | (strength << STRENGTH_SHIFT) : 0) |
      // AE-2 stores no CRC, as its authentication code covers the data.
      (hasAes && aes.readUInt16LE(0) === 2 ? TRAIT.noCrc : 0) |
      (exactTime === undefined ? TRAIT.dosTime : 0) |
      (record.externalFileAttributes & DOS.folder && this.size === 0 ? TRAIT.folder : 0) |
      (record.generalPurposeBitFlag & FLAG.dataDescriptor && findField(record, EXTRA.oldUnix, 0) >= 0
        ? TRAIT.macOs
        : 0);
  }

  /** Pipes are files here: that is how a zip records what it read from standard input. */
  protected get storedType(): EntryType {
    if (this.#traits & TRAIT.folder) return 'directory';
    const type = typeOfMode(this.#traits & 0xffff);
    return type !== 'symlink' && this.size > 0 ? 'file' : type;
  }

  get mode(): number | undefined {
    return this.#traits & 0o777 ? this.#traits & 0o7777 : undefined;
  }

  get modified(): number | undefined {
    return this.#traits & TRAIT.dosTime
      ? fromDosTime((this.#day << 16) | this.#time)
      : this.#day * DAY_MS + this.#time;
  }

  get method(): string {
    const cipher =
      this.#traits >> STRENGTH_SHIFT
        ? ', AES'
        : this.encrypted && this.methodCode !== METHOD.strongEncryption
          ? ', ZipCrypto'
          : '';
    return (METHOD_NAMES[this.methodCode] ?? `Method ${this.methodCode}`) + cipher;
  }

  get crc32(): number | undefined {
    return this.#traits & TRAIT.noCrc ? undefined : this.#crcHigh * 0x10000 + this.#crcLow;
  }

  get encrypted(): boolean {
    return (this.#traits & TRAIT.encrypted) !== 0;
  }

  /** Some writers flag an empty entry as encrypted, and store nothing for it. */
  get cipher(): CipherName | undefined {
    return this.encrypted && this.packedSize > 0 ? CIPHERS[this.#traits >> STRENGTH_SHIFT] : undefined;
  }

  /** Stored or deflated: `node:zlib` can read it. */
  get isPlain(): boolean {
    return this.methodCode === METHOD.deflate || this.methodCode === METHOD.stored;
  }

  get isFromMacOs(): boolean {
    return (this.#traits & TRAIT.macOs) !== 0;
  }

  protected get self(): this {
    return this;
  }

  override setName(name: string): void {
    // A backslash separates folders, except in a name that really comes from a Unix file system.
    const isFromUnix = (this.#traits & 0o170000) !== 0;
    const path = isFromUnix || !name.includes('\\') ? name : name.replaceAll('\\', '/');
    if (path.endsWith('/') && this.size === 0) this.#traits |= TRAIT.folder;
    super.setName(path);
  }
}

function unixModeOf({ versionMadeBy, externalFileAttributes: attributes }: ZipRecord): number {
  if (UNIX_HOSTS.includes(versionMadeBy >> 8) || attributes & DOS.hasUnixMode) return attributes >>> 16;
  return attributes & DOS.readOnly && !(attributes & DOS.folder) ? 0o444 : 0;
}

/** Some writers state the size that the file system gave for a folder, with no data behind it. */
function isFolderWithSize(record: ZipRecord): boolean {
  if (record.crc32 !== 0 || record.compressedSize > EMPTY_DEFLATE_LENGTH) return false;
  return (
    (record.nameEnd > record.nameStart && record.bytes[record.nameEnd - 1] === SLASH) ||
    (record.externalFileAttributes & DOS.folder) !== 0 ||
    typeOfMode(unixModeOf(record)) === 'directory'
  );
}

function exactTimeOf(record: ZipRecord): number | undefined {
  const { bytes } = record;
  const ntfs = findField(record, EXTRA.ntfsTimes, 16);
  if (ntfs >= 0 && bytes.readUInt16LE(ntfs + 4) === 1 && bytes.readUInt32LE(ntfs + 12) !== 0) {
    return fromWindowsTime(bytes, ntfs + 8);
  }
  const unix = findField(record, EXTRA.unixTimes, 5);
  if (unix >= 0 && bytes.readUInt8(unix) & 1) {
    // The field is signed, but after 2038 writers use its top bit; the DOS date tells which it is.
    const isLate = record.lastModFileDate >> 9 >= 2038 - 1980;
    return (isLate ? bytes.readUInt32LE(unix + 1) : bytes.readInt32LE(unix + 1)) * 1000;
  }
  const old = findField(record, EXTRA.oldUnix, 8);
  return old >= 0 ? bytes.readUInt32LE(old + 4) * 1000 : undefined;
}
