import { failure } from '../../../errors';
import { readRange } from '../../../io/range';
import type { Source } from '../../../io/source';
import { isPlainAscii } from '../../../reading/paths';
import type { WriteJob } from '../../../create/job';
import type { OutputFile } from '../../../create/output-file';
import type { DirectoryRecord } from './whole-records';
import { FLAG, LOCAL_HEADER_LENGTH, localHeaderLength, UNICODE_PATH, ZIP64_FIELD } from '../record';
import { dataDescriptor, encodeField, type HeaderFields, hasWideSizes } from './headers';

const FLAGS_OFFSET = 6;
const NAME_LENGTH_OFFSET = 26;
const EXTRA_LENGTH_OFFSET = 28;

/** The extra fields of a local header, each with its ID and length in front. */
function localFields(header: Buffer): Buffer[] {
  const fields: Buffer[] = [];
  for (let at = LOCAL_HEADER_LENGTH + header.readUInt16LE(NAME_LENGTH_OFFSET); at + 4 <= header.length;) {
    fields.push(header.subarray(at, (at += 4 + header.readUInt16LE(at + 2))));
  }
  return fields;
}

/** An ASCII name needs no flag, and setting it would change how the entry's comment is read. */
const flagsFor = (flags: number, name: Buffer): number =>
  isPlainAscii(name.toString('latin1')) ? flags : flags | FLAG.utf8;

function renamedLocalHeader(header: Buffer, name: Buffer): Buffer {
  const extra = Buffer.concat(localFields(header).filter((field) => field.readUInt16LE(0) !== UNICODE_PATH));
  const renamed = Buffer.concat([header.subarray(0, LOCAL_HEADER_LENGTH), name, extra]);
  renamed.writeUInt16LE(flagsFor(header.readUInt16LE(FLAGS_OFFSET), name), FLAGS_OFFSET);
  renamed.writeUInt16LE(name.length, NAME_LENGTH_OFFSET);
  renamed.writeUInt16LE(extra.length, EXTRA_LENGTH_OFFSET);
  return renamed;
}

function fieldsOf(record: DirectoryRecord, name: Buffer | undefined): HeaderFields {
  const fields = record.extraFields.filter(({ id }) => id !== ZIP64_FIELD && !(name && id === UNICODE_PATH));
  return {
    madeBy: record.versionMadeBy,
    versionNeeded: record.versionNeededToExtract,
    flags: name ? flagsFor(record.generalPurposeBitFlag, name) : record.generalPurposeBitFlag,
    method: record.compressionMethod,
    dosTime: record.lastModFileDate * 0x10000 + record.lastModFileTime,
    crc32: record.crc32,
    packedSize: record.compressedSize,
    size: record.uncompressedSize,
    name: name ?? record.fileNameRaw,
    extra: Buffer.concat(fields.map(({ id, data }) => encodeField(id, data))),
    comment: record.fileCommentRaw,
    internalAttributes: record.internalFileAttributes,
    externalAttributes: record.externalFileAttributes,
  };
}

export async function copyRange(
  source: Source,
  start: number,
  end: number,
  file: OutputFile,
  job: WriteJob,
): Promise<void> {
  for await (const chunk of readRange(source, start, end)) {
    file.write(chunk);
    job.advance(chunk.length);
    await job.yieldOrCancel();
  }
}

/** Copies an entry as it is stored, neither decompressed nor decrypted, under a new name if one is given. */
export async function copyEntry(
  source: Source,
  record: DirectoryRecord,
  name: Buffer | undefined,
  file: OutputFile,
  job: WriteJob,
): Promise<HeaderFields> {
  const offset = record.relativeOffsetOfLocalHeader;
  const length = localHeaderLength(source.read(offset, LOCAL_HEADER_LENGTH), 0);
  if (length === undefined) throw failure('edit-damaged');
  const header = source.read(offset, length);
  const copied = fieldsOf(record, name);

  file.write(name ? renamedLocalHeader(header, name) : header);
  await copyRange(source, offset + length, offset + length + copied.packedSize, file, job);
  // The flag must stay, because ZipCrypto checks the password differently with it.
  if (header.readUInt16LE(FLAGS_OFFSET) & FLAG.dataDescriptor) {
    const hasZip64 = localFields(header).some((field) => field.readUInt16LE(0) === ZIP64_FIELD);
    file.write(dataDescriptor(copied, hasZip64 || hasWideSizes(copied)));
  }
  return copied;
}
