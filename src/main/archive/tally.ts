import type { Progress, Report } from '../../shared/extraction';
import type { Problem, ProblemCode } from '../../shared/problem';
import type { Archive, Entry } from './archive';
import { ProblemError, problemOf, throwIfCancelled } from './errors';
import { blameMissingPart } from './volumes/missing-part';

const PROGRESS_MS = 100;

/** Problems that every other entry would meet too. */
export const FATAL: ReadonlySet<ProblemCode> = new Set([
  'cancelled',
  'disk-full',
  'not-enough-space',
  'archive-changed',
  'archive-closed',
  'password-needed',
]);

export interface JobOptions {
  /** All of the archive's by default. */
  readonly entries?: readonly Entry[] | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The running account of a job over an archive's entries. */
export class Tally {
  files: number = 0;
  bytes: number = 0;
  readonly failures: Problem[] = [];
  readonly notices: Problem[] = [];
  /** Aborted when the job is cancelled or cannot go on. */
  readonly signal: AbortSignal;
  /** The same as `signal.aborted`, which is too slow to ask for every chunk. */
  isStopped: boolean;
  readonly #archive: Archive;
  readonly #stopper: AbortController = new AbortController();
  #fatal: Problem | undefined;
  #totalBytes: number | undefined;

  constructor(archive: Archive, signal: AbortSignal | undefined) {
    this.#archive = archive;
    this.signal = signal ? AbortSignal.any([signal, this.#stopper.signal]) : this.#stopper.signal;
    this.isStopped = this.signal.aborted;
    this.signal.addEventListener('abort', () => (this.isStopped = true));
  }

  expect(entries: readonly Entry[]): void {
    if (entries.some(({ size }) => size === undefined)) return;
    this.#totalBytes = entries.reduce((sum, { size = 0, hardLinkTo }) => sum + (hardLinkTo ? 0 : size), 0);
  }

  fail(error: unknown, path: string): void {
    if (this.isStopped) return;
    const problem = problemOf(error, path);
    // Once a password has worked, a wrong one concerns only the entries that have another.
    const lockedOut = problem.code === 'wrong-password' && this.#archive.password === undefined;
    if (lockedOut || FATAL.has(problem.code)) this.stop(new ProblemError({ ...problem, path: undefined }));
    else this.failures.push(problem);
  }

  stop(error: unknown, path?: string): void {
    this.#fatal ??= problemOf(error, path);
    this.#stopper.abort();
  }

  /** Runs the job's work while reporting progress, and throws what stopped it, if anything did. */
  async track(work: () => Promise<void>, onProgress: JobOptions['onProgress']): Promise<void> {
    const timer = onProgress && setInterval(() => onProgress(this.#progress()), PROGRESS_MS);
    try {
      await work();
      throwIfCancelled(this.signal);
      this.#archive.assertUnchanged();
      onProgress?.({ ...this.#progress(), fraction: 1 });
    } catch (error) {
      throw this.#fatal ? new ProblemError(this.#fatal) : error;
    } finally {
      clearInterval(timer);
    }
  }

  report(): Report {
    return {
      files: this.files,
      bytes: this.bytes,
      failures: blameMissingPart([...this.failures, ...this.#archive.damage], this.#archive.info.nextVolume),
      notices: [...archiveNotices(this.#archive), ...this.notices],
    };
  }

  #progress(): Progress {
    const totalBytes = this.#totalBytes;
    const fraction = totalBytes ? Math.min(1, this.bytes / totalBytes) : this.#archive.scanned || undefined;
    return { bytes: this.bytes, totalBytes, entries: this.files, fraction };
  }
}

/** The job's entries, unless listing them first would cost a second pass over the archive. */
export async function entriesUpFront(
  archive: Archive,
  options: JobOptions,
): Promise<readonly Entry[] | undefined> {
  const known = options.entries ?? archive.entries;
  return known ?? (archive.info.listsByDecoding ? undefined : archive.scan({ signal: options.signal }));
}

export function archiveNotices({ nameEncoding, notices }: Archive): readonly Problem[] {
  return nameEncoding?.guessed
    ? [{ code: 'guessed-encoding', detail: nameEncoding.encoding }, ...notices]
    : notices;
}
