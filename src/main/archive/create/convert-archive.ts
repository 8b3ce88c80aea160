import { realpathSync } from 'node:fs';
import { type SourceTraits, lossesOf, type WriteReport } from '../../../shared/writing';
import type { Archive } from '../archive';
import { failure } from '../errors';
import { passOriginMark } from '../disk/origin-mark';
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

/** Writes the listed entries as a new archive. The report's notices say what that could not hold. */
export async function convertArchive(archive: Archive, options: WriteOptions): Promise<WriteReport> {
  const report = await writeArchive(options, async (job, own) => {
    const places = archive.info.volumes.flatMap((volume) => [
      realLocation(volume),
      realpathSync.native(volume),
    ]);
    if (places.some((place) => own.includes(place))) throw failure('output-is-input');
    await unlock(archive, job.signal);

    job.comment = archive.info.comment;
    job.failures.push(...archive.damage);
    job.notices.push(
      ...lossesOf(await sourceTraitsOf(archive, job.signal), {
        ...options,
        encrypted: options.password !== undefined,
      }),
    );
    // The guess becomes final here, because the new archive states its names.
    const { nameEncoding } = archive;
    if (nameEncoding?.guessed) job.notices.push({ code: 'guessed-encoding', detail: nameEncoding.encoding });
    return entrySource(archive, job);
  });
  // A conversion must not launder a downloaded archive.
  for (const result of report.results) await passOriginMark(archive.info.path, result);
  return report;
}
