import type { EntryEdit } from '../../../archive';
import { openLater } from '../../../create/content';
import type { InputItem } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { OutputFile } from '../../../create/output-file';
import type { Changes } from '../../../edit/archive-editor';
import { failure } from '../../../errors';
import type { Source } from '../../../io/source';
import type { EndRecord } from '../end-record';
import type { ZipEntry } from '../entry';
import { copyRange } from './copy-entry';
import { type DirectoryRecord, readWholeRecords } from './whole-records';
import { ZipWriter } from './zip-writer';

const END_SEARCH_LENGTH = 70_000;
const END_LENGTH = 22;

/** Where the bytes begin that some programs append to a zip. */
function endOfZip(source: Source, { directoryEnd, comment }: EndRecord): number {
  const distance = source.read(directoryEnd, END_SEARCH_LENGTH).indexOf('PK\x05\x06', 0, 'latin1');
  return distance < 0 ? source.size : directoryEnd + distance + END_LENGTH + comment.length;
}

/** An entry of the changed zip: copied from the original, perhaps under a new name, or made of an item. */
type Piece =
  | { readonly kind: 'copy'; readonly record: DirectoryRecord; readonly name?: string }
  | { readonly kind: 'new'; readonly item: InputItem };

function pieceOf(record: DirectoryRecord, entry: ZipEntry, entryEdit: EntryEdit, job: WriteJob): Piece | [] {
  if (entryEdit.kind === 'removed') return [];
  if (entryEdit.kind === 'replaced') return { kind: 'new', item: entryEdit.item };
  const { path } = entryEdit;
  const { type, size, mode, modified } = entry;
  if (type === 'file' && path === job.container?.barePath) {
    const content = { kind: 'stream', chunks: openLater(entry, job.signal) } as const;
    return { kind: 'new', item: { type, path, size, mode, modified, content } };
  }
  return { kind: 'copy', record, name: type === 'directory' ? `${path}/` : path };
}

const pathOf = (piece: Piece): string =>
  piece.kind === 'new'
    ? piece.item.path
    : (piece.name ?? piece.record.fileNameRaw.toString()).replace(/\/$/, '');

/** Every entry keeps its place, unless the change brings one that its container wants at the front. */
function arrange(
  records: readonly DirectoryRecord[],
  { entryEdits, added }: Changes<ZipEntry>,
  job: WriteJob,
): Piece[] {
  const changed = new Map([...entryEdits].map((change) => [change[0].offset, change]));
  const pieces = records.flatMap((record): Piece | [] => {
    const change = changed.get(record.relativeOffsetOfLocalHeader);
    return change ? pieceOf(record, ...change, job) : { kind: 'copy', record };
  });
  for (const item of added) pieces.push({ kind: 'new', item });

  const { container } = job;
  const arriving = [...added, ...[...entryEdits.values()].filter((entryEdit) => entryEdit.kind === 'moved')];
  return container && arriving.some(({ path }) => container.leads(path))
    ? container.sort(pieces, pathOf)
    : pieces;
}

/** A `ZipEntry` does not keep its extra fields and comment, so the directory is read again. */
export async function editZip(
  source: Source,
  end: EndRecord | undefined,
  changes: Changes<ZipEntry>,
  output: string,
  job: WriteJob,
): Promise<void> {
  const records: DirectoryRecord[] = [];
  if (!end || !(await readWholeRecords(source, end, (record) => records.push(record), job.signal)))
    throw failure('edit-damaged');
  const start = records.reduce(
    (least, record) => Math.min(least, record.relativeOffsetOfLocalHeader),
    end.directoryStart,
  );
  await OutputFile.fill(output, async (file) => {
    // What comes before the first entry is kept: it is the program of a self-extracting zip.
    await copyRange(source, 0, start, file, job);
    await ZipWriter.write(file, end.comment, job, async (zip) => {
      for (const piece of arrange(records, changes, job)) {
        await (piece.kind === 'new' ? zip.add(piece.item) : zip.copy(source, piece.record, piece.name));
        await job.yieldOrCancel();
      }
    });
    await copyRange(source, endOfZip(source, end), source.size, file, job);
  });
}
