import type { Source } from '../../../io/source';
import type { SevenZipItem } from '../item';

/** What an item's own header says that 7-Zip loses, or reads in the code page of the system. */
export interface StoredHeader {
  readonly size: number;
  readonly facts: Partial<
    Pick<SevenZipItem, 'storedName' | 'isPartial' | 'modified' | 'mode' | 'symlinkTo' | 'hardLinkTo'>
  >;
}

export interface HeaderFormat {
  /** What each volume of a set begins with. */
  readonly signature: string;
  /** The headers of the volume at `start`, in the order of 7-Zip's listing. It stops at anything unexpected. */
  read(source: Source, start: number, isFirstVolume: boolean): Iterable<StoredHeader>;
}

/** The raw text from `start` up to a zero byte or the end. */
export function zeroEndedText(bytes: Buffer, start: number): string {
  const end = bytes.indexOf(0, start);
  return bytes.toString('latin1', start, end < 0 ? undefined : end);
}
