import type { Fields, SevenZipItem } from './item';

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

/** `values` are those of one record, counted from 1 as the groups of a match are. */
export type ItemReader = (values: readonly string[], index: number) => SevenZipItem;

/** Undefined for a field that is empty, or that the record lacks. */
const textIn = (values: readonly string[], column: number): string | undefined =>
  column > 0 ? values[column] || undefined : undefined;

const numberOf = (text: string | undefined): number | undefined => (text === undefined ? text : Number(text));

/** For records that have these keys. `archive` is what 7-Zip says of the whole archive. */
export function itemReader(keys: readonly string[], archive: Fields): ItemReader {
  const type = archive.get('Type') ?? '';
  const hasCrc32 = WITH_CRC32.includes(type);
  const mayHaveOwnPasswords = type === 'Rar' && archive.get('Solid') !== '+';
  const column = (key: string): number => keys.indexOf(key) + 1;
  const at = {
    path: column('Path'),
    folder: column('Folder'),
    size: column('Size'),
    packedSize: column('Packed Size'),
    modified: column('Modified'),
    attributes: column('Attributes'),
    mode: column('Mode'),
    method: column('Method'),
    crc: column('CRC'),
    sha1: column('SHA-1'),
    encrypted: column('Encrypted'),
    characteristics: column('Characteristics'),
    symlink: column('Symbolic Link'),
    link: column('Link'),
    hardLink: column('Hard Link'),
    copyLink: column('Copy Link'),
    stream: column('Alternate Stream'),
    anti: column('Anti'),
    host: column('Host OS'),
    volume: column('Volume Index'),
    offset: column('Offset'),
  };

  return (values, index) => {
    const name = textIn(values, at.path) ?? '';
    const attributes = textIn(values, at.attributes) ?? '';
    const mode = modeOf(textIn(values, at.mode) ?? attributes);
    const crc = textIn(values, at.crc);
    const modified = Date.parse(textIn(values, at.modified)?.replace(' ', 'T') ?? '');
    const hardLinkTo = textIn(values, at.hardLink);
    // In RAR 5, a copy's CRC is not filled in, and an encrypted file's is keyed. 7-Zip checks both itself.
    const isUsable =
      hasCrc32 &&
      crc?.length === 8 &&
      !textIn(values, at.copyLink) &&
      !hardLinkTo &&
      !textIn(values, at.characteristics)?.includes('Crypt');
    const size = numberOf(textIn(values, at.size));
    const encrypted = textIn(values, at.encrypted) === '+';
    const marksDeletion = textIn(values, at.anti) === '+';
    // These two store no stream for an empty file, and so no checksum.
    const hasNoStream = size === 0 && (type === '7z' || type === 'wim');
    return {
      index,
      printedName: name,
      name,
      isFolder:
        textIn(values, at.folder) === '+' || /^[A-Z]*D/.test(attributes) || (mode ?? 0) >> 12 === KINDS.d,
      size,
      packedSize: numberOf(textIn(values, at.packedSize)),
      modified: Number.isNaN(modified) ? undefined : modified,
      mode,
      method: textIn(values, at.method),
      crc32: isUsable ? parseInt(crc, 16) : hasNoStream ? 0 : undefined,
      sha1: type === 'wim' ? textIn(values, at.sha1)?.toLowerCase() : undefined,
      encrypted,
      mayHaveOwnPassword: encrypted && mayHaveOwnPasswords,
      symlinkTo: textIn(values, at.symlink) ?? textIn(values, at.link),
      hardLinkTo,
      isAuxiliary: textIn(values, at.stream) === '+' || marksDeletion,
      marksDeletion,
      host: textIn(values, at.host),
      volume: Number(textIn(values, at.volume) ?? 0),
      offset: Number(textIn(values, at.offset) ?? 0),
    };
  };
}
