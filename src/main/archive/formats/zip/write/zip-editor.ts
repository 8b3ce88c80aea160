import type { Archive } from '../../../archive';
import { failure } from '../../../errors';
import { Source } from '../../../io/source';
import type { EditPlan } from '../../../edit/edit-plan';
import type { WriteJob } from '../../../create/job';
import { OutputFile } from '../../../create/output-file';
import { type DirectoryRecord, readDirectory } from '../directory';
import { type EndRecord, findEndRecord } from '../end-record';
import { copyEntry, copyRange } from './copy-entry';
import { DirectoryBuilder } from './directory-builder';
import { appendToZip } from './zip-writer';

const END_SEARCH_LENGTH = 70_000;
const END_LENGTH = 22;

/** The names under which macOS keeps the metadata of an entry. Names here have a character for each byte. */
function macCompanions(name: string): string[] {
  const fork = `__MACOSX/${name.replace(/([^/]+)\/?$/, '._$1')}`;
  return name.endsWith('/') ? [fork, `__MACOSX/${name}`] : [fork];
}

/** For each record that changes, its new name, or `undefined` if it goes. Hidden metadata follows its file. */
function newNames(
  records: readonly DirectoryRecord[],
  { removed, moved }: EditPlan,
): Map<number, string | undefined> {
  const names = new Map<number, string | undefined>([...removed].map(({ index }) => [index, undefined]));
  for (const [{ index, type }, { path }] of moved) {
    names.set(index, Buffer.from(type === 'directory' ? `${path}/` : path).toString('latin1'));
  }
  const storedName = (index: number): string => records[index]?.fileNameRaw.toString('latin1') ?? '';
  const companions = new Map<string, string | undefined>();
  for (const [index, name] of names) {
    const targets = name === undefined ? [] : macCompanions(name);
    macCompanions(storedName(index)).forEach((companion, nth) => companions.set(companion, targets[nth]));
  }
  for (const index of records.keys()) {
    if (companions.has(storedName(index)) && !names.has(index))
      names.set(index, companions.get(storedName(index)));
  }
  return names;
}

/** Where the bytes begin that some programs append to a zip. */
function endOfZip(source: Source, { directoryEnd, comment }: EndRecord): number {
  const distance = source.read(directoryEnd, END_SEARCH_LENGTH).indexOf('PK\x05\x06', 0, 'latin1');
  return distance < 0 ? source.size : directoryEnd + distance + END_LENGTH + comment.length;
}

async function rewrite(source: Source, plan: EditPlan, file: OutputFile, job: WriteJob): Promise<void> {
  const end = findEndRecord(source);
  const records: DirectoryRecord[] = [];
  if (!end || !(await readDirectory(source, end, (record) => records.push(record), job.signal))) {
    throw failure('edit-damaged');
  }
  // What comes before the first entry is kept: it is the program of a self-extracting zip.
  const start = records.reduce(
    (least, record) => Math.min(least, record.relativeOffsetOfLocalHeader),
    end.directoryStart,
  );
  await copyRange(source, 0, start, file, job);

  const names = newNames(records, plan);
  const directory = new DirectoryBuilder();
  for (const [index, record] of records.entries()) {
    const name = names.get(index);
    if (name === undefined && names.has(index)) continue;
    const offset = file.position;
    const nameBytes = name === undefined ? undefined : Buffer.from(name, 'latin1');
    directory.add(await copyEntry(source, record, nameBytes, file, job), offset);
    await job.yieldOrCancel();
  }
  await appendToZip(plan.added, file, directory, job);
  directory.writeTo(file, end.comment);
  await copyRange(source, endOfZip(source, end), source.size, file, job);
}

export async function editZip(
  archive: Archive,
  plan: EditPlan,
  output: string,
  job: WriteJob,
): Promise<void> {
  const source = new Source([archive.info.path]);
  try {
    await OutputFile.fill(output, (file) => rewrite(source, plan, file, job));
  } finally {
    source.close();
  }
}
