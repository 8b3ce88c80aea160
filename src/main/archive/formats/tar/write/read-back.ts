import type { Problem } from '../../../../../shared/problem';
import { crc32 } from '../../../codecs/crc32';
import type { Checksum } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { failure, ProblemError, throwIfCancelled } from '../../../errors';
import { ByteReader } from '../../../io/byte-reader';
import type { Chunks } from '../../../io/chunks';
import { Source } from '../../../io/source';
import { ByteLedger } from '../../../reading/byte-ledger';
import type { Findings } from '../../../reading/findings';
import { countRest } from '../../stream/ending';
import { tarContainer } from '../members';

function refuse(problem: Problem): never {
  throw new ProblemError(problem);
}

async function crcOfNext(size: number, reader: ByteReader, job: WriteJob): Promise<number> {
  let sum = 0;
  for (let left = size; left > 0;) {
    throwIfCancelled(job.signal);
    const chunk = await reader.some(left);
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
  try {
    for await (const { name, type, size = 0, hardLinkTo } of tarContainer.members(reader, findings)) {
      if (hardLinkTo !== undefined && !names.has(hardLinkTo)) return { code: 'listing-differs' };
      if (type !== 'directory') names.add(name);
      if (type === 'file' && hardLinkTo === undefined)
        found.push({ size, crc32: await crcOfNext(size, reader, job) });
    }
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
