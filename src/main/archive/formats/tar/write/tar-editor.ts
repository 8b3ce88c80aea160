import { isUtf8 } from 'node:buffer';
import type { TarType } from '../../../../../shared/writing';
import type { DiskItem } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import type { Changes } from '../../../edit/archive-editor';
import { failure } from '../../../errors';
import type { ByteReader } from '../../../io/byte-reader';
import { ByteLedger } from '../../../reading/byte-ledger';
import type { StreamEntry } from '../../stream/entry';
import type { Stream } from '../../stream/stream';
import { readRecords, type TarRecord } from '../members';
import { type MemberChanges, memberChanges } from './member-changes';
import { ownerOf, renamedHeaders } from './stored-headers';
import { type TarWriter, writeTar } from './tar-writer';

/** A member's successor takes over its owner, and the spelling of its name, such as a leading `./`. */
function successorOf(record: TarRecord, rawName: string, item: DiskItem): DiskItem {
  const name = Buffer.from(rawName, 'latin1');
  return { ...item, path: isUtf8(name) ? name.toString() : item.path, owner: ownerOf(record) };
}

const rawOf = (path: string | undefined): string | undefined => path && Buffer.from(path).toString('latin1');

function refuseDamage(): never {
  throw failure('edit-damaged');
}

/** Members are copied as they are stored, so owners, extended attributes and holes all stay. */
async function copyMembers(
  records: AsyncIterable<TarRecord>,
  reader: ByteReader,
  { dropped, names, replacements, relinked }: MemberChanges,
  tar: TarWriter,
  onCopied: () => Promise<void>,
): Promise<void> {
  const originals = new Set(relinked.values());
  const namesOfOriginals = new Map<number | undefined, string>();
  for await (const record of records) {
    const { offset = -1, name: storedName = '' } = record.member ?? {};
    const replacement = replacements.get(offset);
    if (replacement)
      await tar.add(successorOf(record, rawOf(replacement.name) ?? storedName, replacement.item));
    if (dropped.has(offset)) continue;

    const name = rawOf(names.get(offset));
    if (originals.has(offset)) namesOfOriginals.set(offset, name ?? storedName);
    const link = namesOfOriginals.get(relinked.get(offset));
    const headers =
      name === undefined && link === undefined
        ? [...record.extensions, record.main, ...record.sparseMap]
        : renamedHeaders(record, name, link);
    for (const header of headers) await tar.write(header);
    do {
      const bytes = await reader.some(record.end - reader.position);
      if (bytes.length === 0 && reader.position < record.end) throw failure('truncated');
      await tar.write(bytes);
      await onCopied();
    } while (reader.position < record.end);
  }
  await reader.drain();
}

export function editTar(
  type: TarType,
  stream: Stream,
  entries: readonly StreamEntry[],
  hasBackslashes: boolean,
  { entryEdits, added }: Changes<StreamEntry>,
  output: string,
  job: WriteJob,
): Promise<void> {
  return writeTar(type, output, job, async (tar) => {
    const reader = stream.open(job.signal ?? new AbortController().signal);
    try {
      const ledger = new ByteLedger(stream.source);
      const records = readRecords(reader, {
        ledger,
        noteDamage: refuseDamage,
        noteMissingEnd: () => undefined,
      });
      await copyMembers(records, reader, memberChanges(entries, entryEdits, hasBackslashes), tar, () => {
        job.copied(stream.fractionRead(reader));
        return job.yieldOrCancel();
      });
    } finally {
      await reader.close();
    }
    for (const item of added) {
      await tar.add(item);
      await job.yieldOrCancel();
    }
  });
}
