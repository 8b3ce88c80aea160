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

/** In other formats, the "CRC" field holds some other sum. */
const WITH_CRC32 = ['7z', 'zip', 'Rar', 'Rar5', 'Arj'];

const KINDS: Readonly<Record<string, number>> = {
  p: 0o01,
  c: 0o02,
  d: 0o04,
  b: 0o06,
  '-': 0o10,
  l: 0o12,
  s: 0o14,
};
const UNIX_MODE = /(?:^| )([-a-z0])((?:[r-][w-][xsStT-]){3})(?: |$)/;

/** Most items have the attributes of the one before. */
let recent: { readonly text: string; readonly mode: number | undefined } | undefined;

function modeOf(text: string): number | undefined {
  if (recent?.text !== text) recent = { text, mode: parseMode(text) };
  return recent.mode;
}

function parseMode(text: string): number | undefined {
  const [, kind = '', bits] = UNIX_MODE.exec(text) ?? [];
  if (bits === undefined) return /^[A-Z]*R/.test(text) && !/^[A-Z]*D/.test(text) ? 0o444 : undefined;
  let mode = (KINDS[kind] ?? 0) << 12;
  for (let at = 0; at < 9; at++) {
    const bit = bits.charAt(at);
    if (bit >= 'a') mode |= 0o400 >> at;
    if (at % 3 === 2 && bit !== 'x' && bit !== '-') mode |= 0o4000 >> ((at - 2) / 3);
  }
  return mode;
}

export type Fields = ReadonlyMap<string, string>;

/** `archive` is what 7-Zip says of the whole archive. */
export function itemOf(fields: Fields, index: number, archive: Fields): SevenZipItem {
  const type = archive.get('Type') ?? '';
  const text = (key: string): string | undefined => fields.get(key) || undefined;
  const number = (key: string): number | undefined =>
    text(key) === undefined ? undefined : Number(text(key));
  const attributes = text('Attributes') ?? '';
  const name = fields.get('Path') ?? '';
  const mode = modeOf(text('Mode') ?? attributes);
  const crc = text('CRC');
  const modified = Date.parse(text('Modified')?.replace(' ', 'T') ?? '');
  // In RAR 5, a copy's CRC is not filled in, and an encrypted file's is keyed. 7-Zip checks both itself.
  const isUsable =
    WITH_CRC32.includes(type) &&
    crc?.length === 8 &&
    !text('Copy Link') &&
    !text('Hard Link') &&
    !/Crypt/.test(text('Characteristics') ?? '');
  const size = number('Size');
  const encrypted = fields.get('Encrypted') === '+';
  const marksDeletion = fields.get('Anti') === '+';
  // These two store no stream for an empty file, and so no checksum.
  const hasNoStream = size === 0 && (type === '7z' || type === 'wim');
  return {
    index,
    printedName: name,
    name,
    isFolder: fields.get('Folder') === '+' || /^[A-Z]*D/.test(attributes) || (mode ?? 0) >> 12 === KINDS.d,
    size,
    packedSize: number('Packed Size'),
    modified: Number.isNaN(modified) ? undefined : modified,
    mode,
    method: text('Method'),
    crc32: isUsable ? parseInt(crc, 16) : hasNoStream ? 0 : undefined,
    sha1: type === 'wim' ? text('SHA-1')?.toLowerCase() : undefined,
    encrypted,
    mayHaveOwnPassword: encrypted && type === 'Rar' && archive.get('Solid') !== '+',
    symlinkTo: text('Symbolic Link') ?? text('Link'),
    hardLinkTo: text('Hard Link'),
    isAuxiliary: fields.get('Alternate Stream') === '+' || marksDeletion,
    marksDeletion,
    host: text('Host OS'),
    volume: number('Volume Index') ?? 0,
    offset: number('Offset') ?? 0,
  };
}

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
