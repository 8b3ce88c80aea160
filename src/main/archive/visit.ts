import type { Archive, Entry } from './archive';
import { throwIfCancelled } from './errors';
import { Pacer } from './io/pacer';
import { spareCores } from './io/worker-pool';

/**
 * Where passes are cheap, tasks start in waves: large enough to keep every core busy, and small enough
 * for the young-generation collector to free them. The first is small, so that decoding begins early.
 */
const WAVE = { first: 128, forEachCore: 512 };

export interface VisitOptions {
  /** All of the archive's by default. */
  readonly entries?: readonly Entry[] | undefined;
  /** Start on entries as the scan finds them. By default that is done only where it spares decoding twice. */
  readonly whileScanning?: boolean;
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
  { entries, whileScanning = archive.info.listsByDecoding, signal }: VisitOptions = {},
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
    const all = entries ?? (whileScanning ? undefined : await archive.scan({ signal }));
    if (!all) await archive.scan({ visit: start, signal });
    else if (archive.info.sequential) all.forEach(start);
    else {
      const pacer = new Pacer();
      const largest = WAVE.forEachCore * (spareCores() + 1);
      for (
        let from = 0, size = WAVE.first;
        from < all.length;
        from += size, size = Math.min(size * 2, largest)
      ) {
        throwIfCancelled(signal);
        all.slice(from, from + size).forEach(start);
        // The next wave starts before this one is over, so that no core runs dry between them.
        await untilRunning(largest);
        if (pacer.isDue()) await pacer.rest();
      }
    }
  } finally {
    await untilRunning(0);
  }
  if (errors.length > 0) throw errors[0];
  throwIfCancelled(signal);
}
