import { dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { traitsOf, type WriteReport, type WriteSettings } from '../../../shared/writing';
import type { Archive } from '../archive';
import { failure, ProblemError, problemOf, throwIfCancelled } from '../errors';
import { writeAs } from '../formats/writers';
import { removeTree } from '../disk/remove';
import { Destination, type TakenChoice } from './destination';
import type { ItemSource } from './items';
import { type Supervision, WriteJob } from './job';
import { splitIntoVolumes } from './split';
import { verify } from './verify';
import { makeWorkFolder } from '../disk/work-folder';

export interface WriteOptions extends WriteSettings, Supervision {
  readonly output: string;
  /** Asked before any work is done. Without it, a taken name fails the job. */
  readonly onTaken?: ((path: string) => TakenChoice | Promise<TakenChoice>) | undefined;
}

/** Makes the source. `own` are the real paths of the files that will be replaced. */
type Gather = (job: WriteJob, own: readonly string[]) => Promise<ItemSource>;

/** A request for protection that cannot be met is refused, never met in part. */
function checkProtection({ type, password, hideNames }: WriteSettings): void {
  const { encrypts, hidesNames } = traitsOf[type];
  if (hideNames && (!hidesNames || password === undefined)) throw failure('cannot-hide-names');
  if (password === undefined) return;
  if (!encrypts) throw failure('cannot-encrypt', { detail: type });
  if (password === '' || /\p{Cc}/u.test(password)) throw failure('password-unusable');
}

function miscount({ entries = [] }: Archive, job: WriteJob): Problem | undefined {
  const found = entries.filter(({ type }) => type !== 'directory').length;
  return found === job.files ? undefined : { code: 'listing-differs' };
}

async function writeTo(destination: Destination, gather: Gather, job: WriteJob): Promise<string[]> {
  const { type, volumeSize } = job.settings;
  const workFolder = await makeWorkFolder(dirname(destination.path));
  try {
    const source = await gather(job, destination.replaced);
    job.totalBytes = source.totalBytes;
    const draft = join(workFolder, `new.${type}`);
    await writeAs(type, source, draft, job);
    if (job.files === 0 && job.failures.length > 0) return [];

    const files = volumeSize === undefined ? [draft] : await splitIntoVolumes(draft, volumeSize, job);
    const open = { keepMacMetadata: true };
    await verify(
      files[0] ?? draft,
      { code: 'not-verified', open, mismatch: (made) => miscount(made, job) },
      job,
    );
    throwIfCancelled(job.signal);
    return destination.publish(files, job);
  } finally {
    await removeTree(workFolder);
  }
}

/** Writes an archive out of sight, reads it back, and only then gives it its name. */
export async function writeArchive(options: WriteOptions, gather: Gather): Promise<WriteReport> {
  const { output, volumeSize, onTaken = () => 'fail' } = options;
  const job = new WriteJob(options, options);
  try {
    checkProtection(options);
    const results = await writeTo(
      await Destination.choose(output, volumeSize !== undefined, onTaken),
      gather,
      job,
    );
    return { results, files: job.files, bytes: job.bytes, failures: job.failures, notices: job.notices };
  } catch (error) {
    throw new ProblemError(problemOf(error, output));
  }
}
