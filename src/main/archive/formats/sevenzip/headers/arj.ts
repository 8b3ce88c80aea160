import { startsWith } from '../../../io/chunks';
import type { Source } from '../../../io/source';
import { zeroEndedText, type HeaderFormat, type StoredHeader } from './stored-header';

const SIGNATURE = '\x60\xea';
const FIXED_LENGTH = 30;
const CRC_LENGTH = 4;
/** Unix and NeXT, where a time is in seconds since 1970 and the attributes are a mode. */
const UNIX_HOSTS: readonly number[] = [2, 8];
const SPECIAL_FILE = 6;
const SPECIAL_EXTENSION = 'U';
const LINK = { hard: 1, symbolic: 2 } as const;
const LONG_TARGET = 31;
const FLAG = { goesOn: 0x04, isContinued: 0x08 } as const;
const PIPE_MODE = 0o010000;

interface Header {
  readonly basic: Buffer;
  readonly extensions: readonly Buffer[];
  readonly end: number;
}

function readHeader(source: Source, start: number): Header | undefined {
  if (!startsWith(source.read(start, SIGNATURE.length), SIGNATURE)) return undefined;
  const parts: Buffer[] = [];
  // Each part has its length before it and a CRC after it, and a length of zero ends them.
  for (let position = start + SIGNATURE.length; position + 2 <= source.size;) {
    const length = source.read(position, 2).readUInt16LE();
    position += 2;
    if (length === 0) {
      const [basic, ...extensions] = parts;
      return basic && basic.length >= FIXED_LENGTH ? { basic, extensions, end: position } : undefined;
    }
    parts.push(source.read(position, length));
    position += length + CRC_LENGTH;
  }
  return undefined;
}

/** One byte holds the kind and the length of the target, unless that needs two more. */
function specialFacts({ extensions }: Header, mode: number): StoredHeader['facts'] {
  const pieces = extensions.filter((extension) => startsWith(extension, SPECIAL_EXTENSION));
  const data = Buffer.concat(pieces.map((piece) => piece.subarray(2)));
  const [first = 0] = data;
  const target = data.toString('latin1', (first & LONG_TARGET) === LONG_TARGET ? 3 : 1);
  if (first >> 5 === LINK.symbolic) return { symlinkTo: target };
  // A hard link names the other file as it was typed, while that file's own name is stored without this start.
  if (first >> 5 === LINK.hard) return { hardLinkTo: target.replace(/^(\.{0,2}\/)+/, '') };
  return { mode: PIPE_MODE | mode };
}

function factsOf(header: Header): StoredHeader['facts'] {
  const { basic } = header;
  const storedName = zeroEndedText(basic, basic.readUInt8(0));
  const isPartial = (basic.readUInt8(4) & (FLAG.goesOn | FLAG.isContinued)) !== 0;
  if (!UNIX_HOSTS.includes(basic.readUInt8(3))) return { storedName, isPartial };
  const mode = basic.readUInt16LE(26) & 0o7777;
  const special = basic.readUInt8(6) === SPECIAL_FILE ? specialFacts(header, mode) : {};
  return { storedName, isPartial, modified: basic.readUInt32LE(8) * 1000, mode, ...special };
}

export const arjHeaders: HeaderFormat = {
  signature: SIGNATURE,

  *read(source, start) {
    // The first header describes the archive.
    let position = readHeader(source, start)?.end ?? source.size;
    for (let header; (header = readHeader(source, position));) {
      yield { size: header.basic.readUInt32LE(16), facts: factsOf(header) };
      position = header.end + header.basic.readUInt32LE(12);
    }
  },
};

/** Whether the ARJ at `start` goes on in another volume, or its first file began in one. */
export function isArjVolume(source: Source, start: number): boolean {
  const archive = readHeader(source, start);
  const first = archive && readHeader(source, archive.end);
  return (((archive?.basic[4] ?? 0) & FLAG.goesOn) | ((first?.basic[4] ?? 0) & FLAG.isContinued)) !== 0;
}
