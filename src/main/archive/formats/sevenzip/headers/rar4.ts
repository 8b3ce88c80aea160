import { zeroEndedText, type HeaderFormat } from './stored-header';

export const RAR4_SIGNATURE = 'Rar!\x1a\x07\0';
export const BLOCK = { archive: 0x73, file: 0x74, service: 0x7a, end: 0x7b } as const;
const FLAG = {
  continued: 0x1,
  encryptedHeaders: 0x80,
  large: 0x100,
  unicode: 0x200,
  hasData: 0x8000,
} as const;
const BLOCK_START_LENGTH = 7;
const FILE_HEADER_LENGTH = 32;

export const rar4Headers: HeaderFormat = {
  signature: RAR4_SIGNATURE,

  *read(source, start, isFirstVolume) {
    for (let position = start + RAR4_SIGNATURE.length; position + BLOCK_START_LENGTH <= source.size;) {
      const block = source.read(position, source.read(position, BLOCK_START_LENGTH).readUInt16LE(5));
      if (block.length < BLOCK_START_LENGTH) return;
      const [type, flags] = [block.readUInt8(2), block.readUInt16LE(3)];
      if (type < BLOCK.archive || type >= BLOCK.end) return;
      if (type === BLOCK.archive && flags & FLAG.encryptedHeaders) return;
      position += block.length;
      if (type !== BLOCK.file && type !== BLOCK.service) {
        if (flags & FLAG.hasData && block.length >= 11) position += block.readUInt32LE(7);
        continue;
      }

      const nameStart = FILE_HEADER_LENGTH + (flags & FLAG.large ? 8 : 0);
      if (block.length < nameStart) return;
      const wide = (low: number, high: number): number =>
        block.readUInt32LE(low) + (flags & FLAG.large ? block.readUInt32LE(high) * 2 ** 32 : 0);
      position += wide(7, 32);
      if (type === BLOCK.service || (flags & FLAG.continued && !isFirstVolume)) continue;
      const storedName = zeroEndedText(block.subarray(0, nameStart + block.readUInt16LE(26)), nameStart);
      yield { size: wide(11, 36), facts: flags & FLAG.unicode ? {} : { storedName } };
    }
  },
};
