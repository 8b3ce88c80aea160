import type { WriteJob } from '../../../create/job';
import { OutputFile } from '../../../create/output-file';
import type { Changes } from '../../../edit/archive-editor';
import { failure } from '../../../errors';
import type { Source } from '../../../io/source';
import { type DirectoryRecord, readDirectory } from '../directory';
import type { EndRecord } from '../end-record';
import type { ZipEntry } from '../entry';
import { copyRange } from './copy-entry';
import { ZipWriter } from './zip-writer';

const END_SEARCH_LENGTH = 70_000;
const END_LENGTH = 22;

/** Where the bytes begin that some programs append to a zip. */
function endOfZip(source: Source, { directoryEnd, comment }: EndRecord): number {
  const distance = source.read(directoryEnd, END_SEARCH_LENGTH).indexOf('PK\x05\x06', 0, 'latin1');
  return distance < 0 ? source.size : directoryEnd + distance + END_LENGTH + comment.length;
}

async function writeEntries(
  source: Source,
  records: readonly DirectoryRecord[],
  { fates, added }: Changes<ZipEntry>,
  zip: ZipWriter,
  job: WriteJob,
): Promise<void> {
  const changed = new Map([...fates].map(([entry, fate]) => [entry.offset, { entry, fate }]));
  for (const record of records) {
    const change = changed.get(record.relativeOffsetOfLocalHeader);
    if (!change) await zip.copy(source, record, undefined);
    else if (change.fate.kind === 'replaced') await zip.add(change.fate.item);
    else if (change.fate.kind === 'moved') {
      const { path } = change.fate;
      await zip.copy(source, record, Buffer.from(change.entry.type === 'directory' ? `${path}/` : path));
    }
    await job.yieldOrCancel();
  }
  for (const item of added) {
    await zip.add(item);
    await job.yieldOrCancel();
  }
}

/** An entry is too small to hold its extra fields and comment, so they are read from the directory now. */
export async function editZip(
  source: Source,
  end: EndRecord,
  changes: Changes<ZipEntry>,
  output: string,
  job: WriteJob,
): Promise<void> {
  const records: DirectoryRecord[] = [];
  if (!(await readDirectory(source, end, (record) => records.push(record), job.signal))) throw failure('edit-damaged');
  const start = records.reduce(
    (least, record) => Math.min(least, record.relativeOffsetOfLocalHeader),
    end.directoryStart,
  );
  await OutputFile.fill(output, async (file) => {
    // What comes before the first entry is kept: it is the program of a self-extracting zip.
    await copyRange(source, 0, start, file, job);
    await ZipWriter.write(file, end.comment, job, (zip) => writeEntries(source, records, changes, zip, job));
    await copyRange(source, endOfZip(source, end), source.size, file, job);
  });
}
