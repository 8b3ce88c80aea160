import type { Problem } from '../../../../../shared/problem';
import { crc32 } from '../../../codecs/crc32';
import { checksumOf } from '../../../create/content';
import type { Checksum } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { failure, ProblemError, throwIfCancelled } from '../../../errors';
import { ByteReader } from '../../../io/byte-reader';
import type { Chunks } from '../../../io/chunks';
import { Source } from '../../../io/source';
import { ByteLedger } from '../../../reading/byte-ledger';
import type { Findings } from '../../../reading/findings';
import { countRest } from '../../stream/ending';
import type { Member } from '../../stream/member';
import { tarContainer } from '../members';

function refuse(problem: Problem): never {
  throw new ProblemError(problem);
}

async function crcOfNext(size: number, reader: ByteReader, job: WriteJob): Promise<number> {
  let sum = 0;
  for (let left = size; left > 0;) {
    throwIfCancelled(job.signal);
    const chunk = await reader.lend(left);
    if (chunk.length === 0) throw failure('truncated');
    sum = crc32(chunk, sum);
    left -= chunk.length;
  }
  return sum;
}

/** Reads a new tar as it is being written, and says what is wrong with it. Files must come back in order. */
export async function faultInTar(decoded: Chunks, job: WriteJob): Promise<Problem | undefined> {
  const reader = ByteReader.ofChunks(decoded);
  // Decoded bytes lie in no file, so this ledger only counts junk between the members.
  const ledger = new ByteLedger(new Source([]));
  const findings: Findings = {
    ledger,
    noteDamage: refuse,
    noteMissingEnd: () => refuse({ code: 'truncated' }),
  };
  const names = new Set<string>();
  const found: Checksum[] = [];
  const members = tarContainer.members(reader, findings);

  /** Takes a member and those after it, up to a file that has to be waited for. Returns the size of that. */
  function takeRun(first: Member | undefined): number | undefined {
    for (let member = first; member; member = members.nextAtOnce?.()) {
      const { name, type, size = 0, hardLinkTo } = member;
      if (hardLinkTo !== undefined && !names.has(hardLinkTo)) refuse({ code: 'listing-differs' });
      if (type !== 'directory') names.add(name);
      if (type !== 'file' || hardLinkTo !== undefined) continue;
      const contents = reader.lendAtOnce(size);
      if (!contents) return size;
      found.push(checksumOf(contents));
    }
    return undefined;
  }

  try {
    for await (const first of members)
      for (let size = takeRun(first); size !== undefined; size = takeRun(members.nextAtOnce?.()))
        found.push({ size, crc32: await crcOfNext(size, reader, job) });
    if ((await countRest(reader)) + (await ledger.countUnread(undefined, 0)) > 0)
      return { code: 'bad-header' };
  } finally {
    await reader.close();
  }
  let index = 0;
  for (const [path, { size, crc32 }] of job.written) {
    const read = found[index++];
    if (read?.size !== size || read.crc32 !== crc32) return { code: 'contents-differ', path };
  }
  return names.size === job.files ? undefined : { code: 'listing-differs' };
}
