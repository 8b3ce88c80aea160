/** The file that 7-Zip is pointed at. */
export interface Target {
  readonly path: string;
  /** Pins 7-Zip to one handler, as its `-t` switch. */
  readonly type: string | undefined;
}

/** One record of 7-Zip's listing. Names are raw: one character for each byte that it printed. */
export interface SevenZipItem {
  readonly index: number;
  /** As 7-Zip prints it, with a line break shown as `_`. */
  readonly printedName: string;
  name: string;
  readonly isFolder: boolean;
  readonly size: number | undefined;
  readonly packedSize: number | undefined;
  readonly modified: number | undefined;
  /** A whole Unix `st_mode`. */
  readonly mode: number | undefined;
  readonly method: string | undefined;
  readonly crc32: number | undefined;
  readonly encrypted: boolean;
  readonly symlinkTo: string | undefined;
  readonly hardLinkTo: string | undefined;
  /** A Windows alternate stream, or an entry that marks a deletion: not a file of the tree. */
  readonly isAside: boolean;
  readonly host: string | undefined;
  readonly volume: number;
  readonly offset: number;
}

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

function modeOf(text: string): number | undefined {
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

/** `hasCrc32` is false for formats whose "CRC" field holds some other sum. */
export function itemOf(fields: Fields, index: number, hasCrc32: boolean): SevenZipItem {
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
    hasCrc32 &&
    crc?.length === 8 &&
    !text('Copy Link') &&
    !text('Hard Link') &&
    !/Crypt/.test(text('Characteristics') ?? '');
  return {
    index,
    printedName: name,
    name,
    isFolder: fields.get('Folder') === '+' || /^[A-Z]*D/.test(attributes) || (mode ?? 0) >> 12 === KINDS.d,
    size: number('Size'),
    packedSize: number('Packed Size'),
    modified: Number.isNaN(modified) ? undefined : modified,
    mode,
    method: text('Method'),
    crc32: isUsable ? parseInt(crc, 16) : undefined,
    encrypted: fields.get('Encrypted') === '+',
    symlinkTo: text('Symbolic Link') ?? text('Link'),
    hardLinkTo: text('Hard Link'),
    isAside: fields.get('Alternate Stream') === '+' || fields.get('Anti') === '+',
    host: text('Host OS'),
    volume: number('Volume Index') ?? 0,
    offset: number('Offset') ?? 0,
  };
}

/** Arguments that name the archive, with wildcards off. They come last. */
export function targetArguments({ path, type }: Target): string[] {
  return ['-sccUTF-8', ...(type ? [`-t${type}`] : []), '-spd', '--', path];
}
