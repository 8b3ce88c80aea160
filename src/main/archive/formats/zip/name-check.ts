// No checksum covers a zip's names, but each is stored twice: in the directory and in its local header.
import type { Problem } from '../../../../shared/problem';
import type { ByteSource } from '../../io/source';
import { FLAG, LOCAL_HEADER_LENGTH, localHeaderLength, uint16At } from './record';

const HASH_BITS = 17;
const HASH_MASK = 2 ** HASH_BITS - 1;
const LENGTH_MASK = 0xfff;
const [SLASH, BACKSLASH, FIRST_NON_ASCII] = [0x2f, 0x5c, 0x80];
/** So that a writer that always differs does not bury the report. */
const MOST_NOTICES = 10;

/** Where an entry's local header lies, and the `fingerprintOf` its name in the directory. */
export interface NamedEntry {
  readonly offset: number;
  readonly nameFingerprint: number;
}

/**
 * A name's length, UTF-8 flag and hash, in 30 bits so that V8 keeps it in the entry. One changed byte changes
 * the hash, except where sound zips differ too: in the kind of slash, and in the code page of a legacy name.
 */
export function fingerprintOf(bytes: Buffer, start: number, end: number, flags: number): number {
  const isUtf8 = (flags & FLAG.utf8) !== 0;
  const highest = isUtf8 ? 0xff : FIRST_NON_ASCII;
  let hash = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] ?? 0;
    hash = (hash * 31 + (byte === BACKSLASH ? SLASH : Math.min(byte, highest))) & HASH_MASK;
  }
  const shape = ((end - start) & LENGTH_MASK) * 2 + Number(isUtf8);
  return (shape << HASH_BITS) | hash;
}

/** The local header's name, if it contradicts the directory's. Another length or flag means another encoding. */
export function otherNameOf({ offset, nameFingerprint }: NamedEntry, source: ByteSource): Buffer | undefined {
  const header = source.read(offset, LOCAL_HEADER_LENGTH);
  if (localHeaderLength(header, 0) === undefined) return undefined;
  const name = source.read(offset + LOCAL_HEADER_LENGTH, uint16At(header, 26));
  const difference = fingerprintOf(name, 0, name.length, uint16At(header, 6)) ^ nameFingerprint;
  return difference > 0 && difference <= HASH_MASK ? name : undefined;
}

/** Adds to an archive's notices the entries that turn out, as they are read, to have two names. */
export class NameCheck {
  readonly #source: ByteSource;
  readonly #notices: Problem[];
  readonly #noted: Set<number> = new Set();

  constructor(source: ByteSource, notices: Problem[]) {
    this.#source = source;
    this.#notices = notices;
  }

  check(entry: NamedEntry & { readonly path: string }): void {
    if (this.#noted.size >= MOST_NOTICES || this.#noted.has(entry.offset)) return;
    const other = otherNameOf(entry, this.#source);
    if (!other) return;
    this.#noted.add(entry.offset);
    this.#notices.push({ code: 'two-names', path: entry.path, detail: other.toString() });
  }
}
