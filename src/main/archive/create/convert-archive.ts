import { realpathSync } from 'node:fs';
import { countedNotice, type Problem } from '../../../shared/problem';
import { type SourceTraits, lossesOf, type WriteReport } from '../../../shared/writing';
import type { Archive } from '../archive';
import { failure, problemOf } from '../errors';
import { passOriginMark } from '../disk/origin-mark';
import { countEarlierCopies } from '../reading/earlier-copies';
import type { TakenChoice } from './destination';
import { entrySource } from './entry-source';
import { realLocation } from './output-names';
import { unlock } from './unlock';
import { writeArchive, type WriteOptions } from './write-archive';

export async function sourceTraitsOf(archive: Archive, signal?: AbortSignal): Promise<SourceTraits> {
  const entries = await archive.scan({ signal });
  const { namesEncrypted, comment } = archive.info;
  return {
    encrypted: namesEncrypted || entries.some((entry) => entry.encrypted),
    hiddenNames: namesEncrypted,
    comment: Boolean(comment),
    hardLinks: entries.some((entry) => entry.hardLinkTo),
  };
}

/** Notices for what the source's listing leaves out, and the new archive will therefore lack. */
async function omissionsOf(archive: Archive): Promise<Problem[]> {
  const earlierCopies = countEarlierCopies(await archive.scan());
  const metadata = archive.hidden.filter(({ type }) => type !== 'directory').length;
  return [
    ...archive.notices,
    ...countedNotice('earlier-copies-left-out', earlierCopies),
    ...countedNotice('mac-metadata-left-out', metadata),
  ];
}

function convert(archive: Archive, options: WriteOptions, trustsSizes: boolean): Promise<WriteReport> {
  return writeArchive(options, async (job, own) => {
    const realPaths = archive.info.volumes.flatMap((volume) => [
      realLocation(volume),
      realpathSync.native(volume),
    ]);
    if (realPaths.some((realPath) => own.includes(realPath))) throw failure('output-is-input');
    await unlock(archive, job.signal);

    job.comment = archive.info.comment;
    job.failures.push(...archive.damage);
    const target = { ...options, encrypted: options.password !== undefined };
    job.notices.push(
      ...lossesOf(await sourceTraitsOf(archive, job.signal), target),
      ...(await omissionsOf(archive)),
    );
    // The new archive stores the guessed names as Unicode, so a wrong guess could not be corrected later.
    const { nameEncoding } = archive;
    if (nameEncoding?.guessed) job.notices.push({ code: 'guessed-encoding', detail: nameEncoding.encoding });
    return entrySource(archive, trustsSizes, job);
  });
}

/** Writes the listed entries as a new archive. The report's notices say what that could not hold. */
export async function convertArchive(archive: Archive, options: WriteOptions): Promise<WriteReport> {
  const { onTaken } = options;
  let choice: TakenChoice | undefined;
  const askedOnce: WriteOptions = {
    ...options,
    onTaken: onTaken && (async (files) => (choice ??= await onTaken(files))),
  };
  // A sound entry can misstate its size: Finder states only the low 32 bits.
  const report = await convert(archive, askedOnce, true).catch((error: unknown) => {
    if (problemOf(error).code !== 'size-misstated') throw error;
    return convert(archive, askedOnce, false);
  });
  // The result inherits the source's mark of having been downloaded.
  const unmarked: Problem[] = [];
  for (const result of report.results) unmarked.push(...(await passOriginMark(archive.info.path, result)));
  const foundByReading = archive.notices.filter((notice) => !report.notices.includes(notice));
  // The volumes share a disk, so one notice speaks for all.
  return { ...report, notices: [...report.notices, ...foundByReading, ...unmarked.slice(0, 1)] };
}
