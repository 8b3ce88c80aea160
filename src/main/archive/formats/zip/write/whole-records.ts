import { setImmediate } from 'node:timers/promises';
import { RandomAccessReader, ZipFile, type Entry as DirectoryRecord } from 'yauzl';
import { NO_BYTES } from '../../../io/chunks';
import type { Source } from '../../../io/source';
import { readDirectory, type RecordParser } from '../directory';
import type { EndRecord } from '../end-record';
import { CENTRAL_HEADER_LENGTH, FLAG, METHOD } from '../record';

export type { DirectoryRecord };

/** Answers yauzl's two small reads for a record from the block that holds it, and at once. */
class RecordReader extends RandomAccessReader {
  block: Buffer = NO_BYTES;
  at: number = 0;

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    _position: number,
    done: (error: null) => void,
  ): void {
    // For so few bytes a loop beats Buffer.copy, which makes a view or calls into C++.
    const { block, at } = this;
    for (let index = 0; index < length; index++) buffer[offset + index] = block[at + index] ?? 0;
    this.at += length;
    done(null);
  }
}

/** Mends, in our copy, what would make yauzl give up on the whole archive over one record. */
function repairRecord(block: Buffer, at: number): void {
  const flags = block.readUInt16LE(at + 8);
  if (flags & FLAG.strongEncryption) {
    block.writeUInt16LE((flags & ~FLAG.strongEncryption) | FLAG.encrypted, at + 8);
    block.writeUInt16LE(METHOD.strongEncryption, at + 10);
  }

  const extraStart = at + CENTRAL_HEADER_LENGTH + block.readUInt16LE(at + 28);
  const extraEnd = extraStart + block.readUInt16LE(at + 30);
  for (let field = extraStart; field + 4 <= extraEnd; field += 4 + block.readUInt16LE(field + 2)) {
    const room = extraEnd - field - 4;
    if (block.readUInt16LE(field + 2) > room) block.writeUInt16LE(room, field + 2);
  }
}

function yauzlParser(size: number): RecordParser<DirectoryRecord> {
  const reader = new RecordReader();
  const parsed: DirectoryRecord[] = [];
  // yauzl's own search for the end record refuses stubs, trailing bytes and volumes.
  const zip = new ZipFile(reader, 0, size, Infinity, '', false, true, false, false);
  zip.on('entry', (record: DirectoryRecord) => parsed.push(record)).on('error', () => undefined);
  return ({ block, start, end }) => {
    repairRecord(block, start);
    reader.block = block;
    reader.at = start;
    zip.readEntry();
    // With nothing after the fixed part, yauzl answers a turn later.
    return end - start === CENTRAL_HEADER_LENGTH ? setImmediate().then(() => parsed.pop()) : parsed.pop();
  };
}

/** As `readDirectory`, with records that have all their fields and may be kept. */
export function readWholeRecords(
  source: Source,
  end: EndRecord,
  onRecord: (record: DirectoryRecord) => void,
  signal?: AbortSignal,
): Promise<boolean> {
  return readDirectory(source, end, yauzlParser(source.size), onRecord, signal);
}
