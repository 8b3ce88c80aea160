import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { traitsOf, type WriteReport, type WriteSettings } from '../../../shared/writing';
import type { Archive } from '../archive';
import { failure, ProblemError, problemOf, throwIfCancelled } from '../errors';
import { writeAs } from '../formats/writers';
import { rulesOfName } from './container-rules';
import { Destination, type Published, type TakenHandler } from './destination';
import type { ItemSource } from './items';
import { type ProgressOptions, WriteJob } from './job';
import type { FinishedArchive } from './place';
import { splitIntoVolumes } from './split';
import { verify } from './verify';
import { makeWorkFolder, removeWorkFolder } from '../disk/work-folder';

export interface WriteOptions extends WriteSettings, ProgressOptions {
  readonly output: string;
  /** Asked before any work is done. Without it, a taken name fails the job. */
  readonly onTaken?: TakenHandler | undefined;
}

/** Makes the source. `own` are the real paths of the files that will be replaced. */
type MakeSource = (job: WriteJob, own: readonly string[]) => ItemSource | Promise<ItemSource>;

/** Throws if the format cannot provide all of the requested encryption. */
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

/** Says so if a file is named as a document or package, and the apps for those will refuse it. */
function checkContainer(path: string, job: WriteJob): void {
  const rules = job.settings.type === 'zip' ? rulesOfName(path) : undefined;
  if (rules && !job.container) job.notices.push({ code: 'container-encrypted', path });
  else if (rules?.barePath !== undefined && !job.written.has(rules.barePath))
    job.notices.push({ code: 'container-lacks-file', path, detail: rules.barePath });
}

async function finish(output: string, job: WriteJob): Promise<FinishedArchive> {
  const { volumeSize, numbersLonePart } = job.settings;
  const isSplit =
    volumeSize !== undefined && (numbersLonePart === true || statSync(output).size > volumeSize);
  const [first = output, ...others] = isSplit ? await splitIntoVolumes(output, volumeSize, job) : [];
  await verify(first, { code: 'not-verified', mismatch: (made) => miscount(made, job) }, job);
  throwIfCancelled(job.signal);
  return { files: [first, ...others], isSplit };
}

async function writeTo(destination: Destination, makeSource: MakeSource, job: WriteJob): Promise<Published> {
  const { type } = job.settings;
  const workFolder = await makeWorkFolder(dirname(destination.path));
  try {
    const source = await makeSource(job, destination.replaced);
    job.totalBytes = source.totalBytes;
    const output = join(workFolder, `new.${type}`);
    await writeAs(type, source, output, job);
    if (job.files === 0 && job.failures.length > 0) return { results: [], replaced: 0 };
    checkContainer(destination.path, job);
    return await destination.publish(await finish(output, job), job);
  } finally {
    await removeWorkFolder(workFolder);
  }
}

/** Writes an archive in a work folder, verifies it, and then moves it into place. */
export async function writeArchive(options: WriteOptions, makeSource: MakeSource): Promise<WriteReport> {
  const { output, onTaken = () => 'fail' } = options;
  const job = new WriteJob(output, options, options);
  try {
    checkProtection(options);
    const published = await writeTo(await Destination.choose(output, onTaken, job), makeSource, job);
    return { ...published, files: job.files, bytes: job.bytes, failures: job.failures, notices: job.notices };
  } catch (error) {
    throw new ProblemError(problemOf(error, output));
  }
}
