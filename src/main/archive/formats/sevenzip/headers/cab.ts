import { zeroEndedText, type HeaderFormat } from './stored-header';

const HEADER_LENGTH = 36;
const RECORD_LENGTH = 16;
const LONGEST_NAME = 257;
const IS_FOLDER = 0x10;
/** These stand in place of the number of a file's data block. */
const CONTINUED = { fromPrevious: 0xfffd, toNext: 0xfffe, both: 0xffff } as const;

interface CabFile {
  readonly storedName: string;
  readonly size: number;
  readonly block: number;
  readonly offset: number;
}

export const cabHeaders: HeaderFormat = {
  signature: 'MSCF',

  read(source, start, isFirstVolume) {
    const header = source.read(start, HEADER_LENGTH);
    if (header.length < HEADER_LENGTH) return [];
    const [blockCount, fileCount] = [header.readUInt16LE(26), header.readUInt16LE(28)];
    const records = source.read(start + header.readUInt32LE(16), fileCount * (RECORD_LENGTH + LONGEST_NAME));
    // 7-Zip lists a repeated record once, and orders the files by where their data lies.
    const files = new Map<string, CabFile>();
    for (let index = 0, at = 0; index < fileCount && at + RECORD_LENGTH < records.length; index++) {
      const stated = records.readUInt16LE(at + 8);
      const isContinued = stated === CONTINUED.fromPrevious || stated === CONTINUED.both;
      const block = isContinued ? 0 : stated === CONTINUED.toNext ? blockCount - 1 : stated;
      const file = {
        storedName: zeroEndedText(records, at + RECORD_LENGTH),
        size: records.readUInt32LE(at),
        block: records.readUInt16LE(at + 14) & IS_FOLDER ? -1 : block,
        offset: records.readUInt32LE(at + 4),
      };
      if (isFirstVolume || !isContinued) files.set(Object.values(file).join(), file);
      at += RECORD_LENGTH + file.storedName.length + 1;
    }
    return [...files.values()]
      .sort((a, b) => a.block - b.block || a.offset - b.offset || a.size - b.size)
      .map(({ size, storedName }) => ({ size, facts: { storedName } }));
  },
};
