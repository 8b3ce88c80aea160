import type { Entry } from '../archive';
import type { Spool } from '../io/spool';
import { Recording } from './recording';
import type { Request, Sink } from './sink';

const MIB = 1024 * 1024;
/** How much is kept on each side of what was asked for. */
const REACH = { bytes: 48 * MIB, entries: 500 };
const CAPACITY = { bytes: 512 * MIB, passes: 32 };

interface Segment<E> {
  readonly spool: Spool;
  readonly recordings: ReadonlyMap<E, Recording>;
  readonly bytes: number;
}

/**
 * Keeps the entries around the ones just asked for, because someone who previews one entry of a
 * solid archive looks at the next one next. The oldest passes make room for new ones.
 */
export class NeighbourCache<E extends Entry> {
  readonly #segments: Segment<E>[] = [];

  /** Serves the sink from the cache, or from a pass that is about to fill it. */
  serve(entry: E, sink: Sink): boolean {
    return (
      this.#segments.length > 0 &&
      this.#segments.some(({ recordings }) => recordings.get(entry)?.follow(sink))
    );
  }

  /** Adds recordings of the requested entries and their neighbours, unless it is a bulk job. */
  widen(requests: Request<E>[], all: readonly E[], spool: Spool): Request<E>[] {
    if (!requests[0] || requests.length > REACH.entries) return requests;
    const at = all.indexOf(requests[0].entry);
    const asked = requests.reduce((sum, { entry }) => sum + (entry.size ?? Infinity), 0);
    if (at < 0 || asked > REACH.bytes) return requests;

    const direct = new Map(requests.map(({ entry, sink }) => [entry, sink]));
    // Reading an encrypted neighbour of a plain entry would ask for a password unexpectedly.
    const mayDecrypt = requests.some(({ entry }) => entry.encrypted);
    const around = [...this.#reach(all, at, -1), ...this.#reach(all, at, 1)];
    const entries = new Set([...direct.keys(), ...around.filter((entry) => mayDecrypt || !entry.encrypted)]);

    const recordings = new Map<E, Recording>();
    const segment = { spool, recordings, bytes: [...entries].reduce((sum, { size = 0 }) => sum + size, 0) };
    // Only the newest passes read ahead, so that quick browsing does not pile up decoders.
    const isWanted = (): boolean => this.#segments.slice(0, 2).includes(segment);
    for (const entry of entries) recordings.set(entry, new Recording(spool, direct.get(entry), isWanted));
    spool.hold();
    this.#segments.unshift(segment);
    this.#trim();
    return [...recordings].map(([entry, sink]) => ({ entry, sink }));
  }

  clear(): void {
    for (const { spool } of this.#segments.splice(0)) spool.release();
  }

  *#reach(all: readonly E[], from: number, step: 1 | -1): Generator<E> {
    let bytes = 0;
    for (let distance = 1; distance <= REACH.entries; distance++) {
      const entry = all[from + distance * step];
      bytes += entry?.size ?? 0;
      if (!entry || bytes > REACH.bytes) return;
      if (entry.type === 'file' && entry.size && !entry.hardLinkTo) yield entry;
    }
  }

  #trim(): void {
    const total = (): number => this.#segments.reduce((sum, { bytes }) => sum + bytes, 0);
    while (this.#segments.length > CAPACITY.passes || total() > CAPACITY.bytes)
      this.#segments.pop()?.spool.release();
  }
}
