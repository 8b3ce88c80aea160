import { startsWith } from '../io/chunks';

const PE_SECTION_LENGTH = 40;
const DOS_PAGE = 512;

function lengthOfElf(bytes: Buffer): number {
  const [isWide, isBigEndian] = [bytes[4] === 2, bytes[5] === 2];
  const read = (at: number, length: number): number =>
    isBigEndian ? bytes.readUIntBE(at, length) : bytes.readUIntLE(at, length);
  const offsetAt = (at: number): number => read(isWide && isBigEndian ? at + 4 : at, 4);
  const [sectionsAt, segmentCountAt] = isWide ? [40, 56] : [32, 44];
  const sections = offsetAt(sectionsAt);
  // The table of sections comes last. A packed program has none, and keeps its code after its segments.
  if (sections === 0 && read(segmentCountAt, 2) > 0) return bytes.length;
  return sections + read(segmentCountAt + 2, 2) * read(segmentCountAt + 4, 2);
}

function lengthOfPe(bytes: Buffer, header: number): number {
  const table = header + 24 + bytes.readUInt16LE(header + 20);
  const ends = Array.from({ length: bytes.readUInt16LE(header + 6) }, (_, index) => {
    const section = table + index * PE_SECTION_LENGTH;
    return bytes.readUInt32LE(section + 20) + bytes.readUInt32LE(section + 16);
  });
  const symbols = bytes.readUInt32LE(header + 12);
  if (symbols === 0) return Math.max(table, ...ends);
  // Symbols take 18 bytes each, and their names follow with their length first.
  const names = symbols + 18 * bytes.readUInt32LE(header + 16);
  return Math.max(names + bytes.readUInt32LE(names), ...ends);
}

function statedLength(bytes: Buffer): number {
  if (startsWith(bytes, '\x7fELF')) return lengthOfElf(bytes);
  if (!startsWith(bytes, 'MZ')) return bytes.length;
  const header = bytes.readUInt32LE(60);
  if (startsWith(bytes, 'PE\0\0', header)) return lengthOfPe(bytes, header);
  const isPlainDos = !['NE', 'LE', 'LX'].some((magic) => startsWith(bytes, magic, header));
  return isPlainDos ? bytes.readUInt16LE(4) * DOS_PAGE : bytes.length;
}

/** How many of the bytes belong to the program that they begin with. All of them, if its header does not tell. */
export function programLength(bytes: Buffer): number {
  try {
    return Math.min(statedLength(bytes), bytes.length);
  } catch {
    return bytes.length; // The header points past them.
  }
}
