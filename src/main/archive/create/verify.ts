import { printable } from '../../../shared/printable';
import { explain, type Problem } from '../../../shared/problem';
import type { Archive, OpenOptions } from '../archive';
import { failure, problemOf } from '../errors';
import { openArchive } from '../open';
import { testArchive } from '../test-archive';
import type { WriteJob } from './job';

export interface Expectation {
  readonly code: 'not-verified' | 'edit-not-verified';
  readonly open: OpenOptions;
  /** What is wrong with the listing of the archive, if anything. */
  readonly mismatch: (archive: Archive) => Promise<Problem | undefined> | Problem | undefined;
}

async function firstFault(path: string, expected: Expectation, job: WriteJob): Promise<Problem | undefined> {
  const { signal, settings } = job;
  const passwords = { known: settings.password === undefined ? [] : [settings.password] };
  const archive = await openArchive(path, { ...expected.open, passwords, signal });
  try {
    const report = await testArchive(archive, {
      signal,
      onProgress: ({ fraction }) => job.verified(fraction ?? 0),
    });
    return report.failures[0] ?? (await expected.mismatch(archive));
  } finally {
    await archive.close();
  }
}

/** Reads a new archive back in full, and throws unless every checksum holds and the listing is as expected. */
export async function verify(path: string, expected: Expectation, job: WriteJob): Promise<void> {
  const fault = await firstFault(path, expected, job).catch((error: unknown) => problemOf(error));
  if (!fault) return;
  if (fault.code === 'cancelled') throw failure('cancelled');
  const subject = fault.path === undefined || fault.path === path ? '' : `${printable(fault.path)}: `;
  throw failure(expected.code, { detail: subject + explain(fault).reason });
}
