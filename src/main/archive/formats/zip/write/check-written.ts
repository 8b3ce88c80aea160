import type { Problem } from '../../../../../shared/problem';
import { inflateInto } from '../../../codecs/deflate';
import { checksumOf } from '../../../create/content';
import { problemOf } from '../../../errors';
import type { Allocate } from '../../../io/buffers';
import { type ByteSource, readVolumes, type Volume } from '../../../io/source';
import { PackedData } from '../packed-data';
import { METHOD } from '../record';

/** An entry without encryption. The size and the CRC are those of what was read from the source. */
export interface WrittenEntry {
  readonly path: string;
  readonly offset: number;
  readonly method: number;
  readonly packedSize: number;
  readonly size: number;
  readonly crc32: number;
}

/** Entries that lie near each other, the last at the end of `file` as it was then. */
export interface WrittenRun {
  readonly file: Volume;
  readonly entries: readonly WrittenEntry[];
}

function isIntact(entry: WrittenEntry, source: ByteSource, allocate: Allocate): boolean {
  const { offset, method, packedSize, size } = entry;
  const data = new PackedData(source, { offset, packedSize, crc32: undefined, cipher: undefined }, undefined);
  const packed = data.read(0, data.size);
  const contents = method === METHOD.stored ? packed : allocate(size);
  const length = method === METHOD.stored ? packed.length : inflateInto(packed, contents);
  return length === size && checksumOf(contents).crc32 === entry.crc32;
}

/** Reads the run back from disk and checks it. The allocators supply the packed and the decoded buffer. */
export function faultInRun(
  { file, entries }: WrittenRun,
  forRun: Allocate,
  forContents: Allocate,
): Problem | undefined {
  const start = entries[0]?.offset ?? 0;
  try {
    const bytes = readVolumes([file], start, file.size - start, forRun);
    const source: ByteSource = {
      size: file.size,
      read: (at, length) => bytes.subarray(at - start, at - start + length),
    };
    const faulty = entries.find((entry) => !isIntact(entry, source, forContents));
    return faulty && { code: 'contents-differ', path: faulty.path };
  } catch (error) {
    return problemOf(error);
  }
}
