import type { Archive, Entry } from './archive';
import { throwIfCancelled } from './errors';
import { Pacer } from './io/pacer';

/** Tasks started together where passes are cheap: enough for every core, little memory. */
const WAVE = 4096;

export interface VisitOptions {
  /** All of the archive's by default. */
  readonly entries?: readonly Entry[] | undefined;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Runs a task for each entry so that a sequential archive is decoded once. A task must ask for its
 * entry's contents before its first `await`. An archive not yet scanned is scanned in the same pass,
 * and tasks then also see entries that a later copy supersedes.
 */
export async function visitEntries(
  archive: Archive,
  task: (entry: Entry) => Promise<unknown>,
  { entries, signal }: VisitOptions = {},
): Promise<void> {
  const errors: unknown[] = [];
  let running = 0;
  let awaited = 0;
  let onReached: (() => void) | undefined;
  const finished = (): void => {
    if (--running === awaited) onReached?.();
  };
  const failed = (error: unknown): void => {
    errors.push(error);
    finished();
  };
  const start = (entry: Entry): void => {
    if (errors.length > 0) throw errors[0];
    const started = task(entry);
    running++;
    started.then(finished, failed);
  };
  const untilRunning = async (count: number): Promise<void> => {
    awaited = count;
    if (running > count) await new Promise<void>((resolve) => (onReached = resolve));
  };

  try {
    if (!archive.info.sequential) {
      const all = entries ?? (await archive.scan({ signal }));
      const pacer = new Pacer();
      for (let from = 0; from < all.length; from += WAVE) {
        throwIfCancelled(signal);
        all.slice(from, from + WAVE).forEach(start);
        // The next wave starts before this one is over, so that no core runs dry between them.
        await untilRunning(WAVE / 2);
        if (pacer.isDue()) await pacer.rest();
      }
    } else if (entries) entries.forEach(start);
    else await archive.scan({ visit: start, signal });
  } finally {
    await untilRunning(0);
  }
  if (errors.length > 0) throw errors[0];
  throwIfCancelled(signal);
}
