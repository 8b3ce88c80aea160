import { failure } from '../../../errors';
import type { ByteReader } from '../../../io/byte-reader';
import { Source } from '../../../io/source';
import type { WriteJob } from '../../../create/job';
import { OutputFile } from '../../../create/output-file';
import type { Editor } from '../../capabilities';
import type { ByteSink, Compressor } from '../../compressed/write/compressor';
import { compressions, tarTypeOf } from '../../compressions';
import { Stream } from '../../stream/stream';
import { type Fates, fatesOf } from './fates';
import { retitled, storedMembers, storedName } from './stored-members';
import { finishTar } from './tar-writer';

async function copyBody(reader: ByteReader, size: number, sink: ByteSink): Promise<void> {
  for (let left = size; left > 0;) {
    const bytes = await reader.some(left);
    if (bytes.length === 0) throw failure('truncated');
    left -= bytes.length;
    await sink(bytes);
  }
}

/** Members are copied as they are stored, so owners, extended attributes and holes all stay. */
async function copyMembers(
  reader: ByteReader,
  { dropped, names, relinked }: Fates,
  sink: ByteSink,
): Promise<void> {
  const originals = new Set(relinked.values());
  const namesOfOriginals = new Map<number | undefined, string>();
  let count = 0;
  for await (const member of storedMembers(reader)) {
    const index = member.isEntry ? count++ : -1;
    if (dropped.has(index)) {
      await reader.skipTo(reader.position + member.bodySize);
      continue;
    }
    const path = names.get(index);
    const name = path === undefined ? undefined : Buffer.from(path).toString('latin1');
    if (originals.has(index)) namesOfOriginals.set(index, name ?? storedName(member));
    const link = namesOfOriginals.get(relinked.get(index));
    const headers = name === undefined && link === undefined ? member.headers : retitled(member, name, link);
    for (const header of headers) await sink(header);
    await copyBody(reader, member.bodySize, sink);
  }
  await reader.drain();
}

async function copyFrom(
  path: string,
  type: string,
  fates: Fates,
  sink: ByteSink,
  job: WriteJob,
): Promise<void> {
  const source = new Source([path]);
  const stream = new Stream(
    source,
    0,
    compressions.find((compression) => tarTypeOf(compression).id === type),
  );
  const reader = stream.open(job.signal ?? new AbortController().signal);
  try {
    await copyMembers(reader, fates, async (bytes) => {
      await sink(bytes);
      job.advance(Math.max(0, Math.round(stream.fractionRead(reader) * source.size) - job.bytes));
      await job.yieldOrCancel();
    });
  } finally {
    await reader.close();
    source.close();
  }
}

export function tarEditor(compress: Compressor): Editor {
  return async (archive, plan, output, job) => {
    const fates = fatesOf(await archive.scan(), plan);
    await OutputFile.fill(output, (file) =>
      compress(file, job, async (sink) => {
        await copyFrom(archive.info.path, archive.info.type, fates, sink, job);
        await finishTar(plan.added, sink, job);
      }),
    );
  };
}
