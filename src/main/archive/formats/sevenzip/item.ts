import type { EntryFacts } from '../../../../shared/entry';

/** The file that 7-Zip is pointed at. */
export interface Target {
  readonly path: string;
  /** Pins 7-Zip to one handler, as its `-t` switch. */
  readonly type: string | undefined;
  /** It is expected to be of a format that stores times without their zone. */
  readonly hasLocalTimes?: boolean;
  readonly packedSize?: number;
}

/** One record of 7-Zip's listing. Names are raw: one character for each byte that it printed. */
export interface SevenZipItem extends Pick<
  EntryFacts,
  'size' | 'packedSize' | 'modified' | 'method' | 'crc32' | 'encrypted'
> {
  readonly index: number;
  /** As 7-Zip prints it, with a line break shown as `_`. */
  readonly printedName: string;
  name: string;
  /** The name's own bytes, for formats in which 7-Zip would guess at their encoding. */
  readonly storedName?: string;
  /** The rest of it lies in another volume of an ARJ, and 7-Zip does not join those. */
  readonly isPartial?: boolean;
  readonly isFolder: boolean;
  /** A whole Unix `st_mode`. */
  readonly mode: number | undefined;
  /** In hexadecimal. A WIM has this in place of a CRC. */
  readonly sha1: string | undefined;
  /** RAR 4 cannot tell a wrong password from damage, and files that were added later may have another. */
  readonly mayHaveOwnPassword: boolean;
  readonly symlinkTo: string | undefined;
  readonly hardLinkTo: string | undefined;
  /** A Windows alternate stream, or an entry that marks a deletion: not a file of the tree. */
  readonly isAuxiliary: boolean;
  /** In a 7z that updates another, it says that its file is to be deleted. */
  readonly marksDeletion: boolean;
  readonly host: string | undefined;
  readonly volume: number;
  readonly offset: number;
}

export type Fields = ReadonlyMap<string, string>;

export const hasChecksum = ({ crc32, sha1 }: SevenZipItem): boolean =>
  crc32 !== undefined || sha1 !== undefined;

/** A size of zero is believed only if the checksum agrees. A link that the listing spells out has no bytes. */
export function sendsBytes(item: SevenZipItem): boolean {
  return (
    !item.isFolder &&
    !item.isAuxiliary &&
    (item.size !== 0 || item.crc32 !== 0) &&
    item.hardLinkTo === undefined &&
    (item.symlinkTo === undefined || item.packedSize !== 0)
  );
}

/** Arguments that name the archive, with wildcards off. They come last. */
export function targetArguments({ path, type }: Target): string[] {
  return ['-sccUTF-8', ...(type ? [`-t${type}`] : []), '-spd', '--', path];
}
