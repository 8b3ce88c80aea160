import type { EntryType } from '../../../../shared/entry';
import type { ByteReader } from '../../io/byte-reader';
import type { Findings } from '../../reading/findings';

/** Stored bytes of a sparse file and where in the file they belong. */
export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** What a header of a stream says. Names are raw: one character for each byte. */
export interface Member {
  readonly name: string;
  readonly type: EntryType;
  readonly mode: number | undefined;
  readonly modified: number | undefined;
  /** Where its stored bytes begin in the decoded stream. */
  readonly offset: number;
  /** Unknown for a lone compressed file, which runs to the end of the stream. */
  readonly size: number | undefined;
  readonly symlinkTo?: string | undefined;
  /** The name of an earlier member. */
  readonly hardLinkTo?: string | undefined;
  readonly extents?: readonly Extent[] | undefined;
  /** The sum of its bytes, which one kind of cpio states. */
  readonly byteSum?: number | undefined;
  /** It has attributes that only macOS writes. */
  readonly isFromMacOs?: boolean;
}

export interface Members extends AsyncIterable<Member> {
  /** Takes the next member ahead of the iteration, if that needs no waiting. It saves the promises of a step. */
  nextAtOnce?(): Member | undefined;
}

/** A format with no directory, whose headers lie between the data. */
export interface Container {
  /** A later member of the same name overrides an earlier one. */
  readonly laterWins: boolean;
  /**
   * Yields each member with the reader at its bytes, which the caller may or may not read. It ends
   * with the reader at the first byte that is not the container's.
   */
  members(reader: ByteReader, findings: Findings): Members;
}
