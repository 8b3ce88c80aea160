import type { Entry } from '../archive';
import { failure } from '../errors';
import { Spool } from '../io/spool';
import { NeighbourCache } from './neighbour-cache';
import { Recording } from './recording';
import type { Request, Sink } from './sink';

const WATCH_MS = 25;

interface Queued<E> extends Request<E> {
  /** Asked for on behalf of a hard link, whose reader comes later than the bytes do. */
  readonly forLink: boolean;
}

/** One pass over an archive: requests are in stored order, one for each entry. */
export type Serve<E> = (requests: readonly Request<E>[], signal: AbortSignal) => Promise<void>;

/** Gathers the requests of one synchronous run and has them served as one pass. */
export class RequestQueue<E extends Entry> {
  readonly #serve: Serve<E>;
  readonly #running: Map<Promise<void>, (error: unknown) => void> = new Map();
  readonly #cache: NeighbourCache<E> = new NeighbourCache();
  #queued: Queued<E>[] = [];
  #neighbours: readonly E[] = [];
  #closed: boolean = false;

  constructor(serve: Serve<E>) {
    this.#serve = serve;
  }

  /** From now on, small passes also keep what lies around their entries in this list. */
  cacheNeighboursIn(entries: readonly E[]): void {
    this.#neighbours = entries;
  }

  add(entry: E, sink: Sink, forLink: boolean): void {
    if (this.#closed) return sink.fail(failure('archive-closed'));
    if (sink.closed) return sink.fail(failure('cancelled'));
    if (this.#cache.serve(entry, sink)) return;
    if (this.#queued.push({ entry, sink, forLink }) === 1) queueMicrotask(() => this.#startPass());
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const { sink } of this.#queued.splice(0)) sink.fail(failure('archive-closed'));
    for (const stop of this.#running.values()) stop(failure('archive-closed'));
    await Promise.all(this.#running.keys());
    this.#cache.clear();
  }

  #startPass(): void {
    if (this.#queued.length === 0) return;
    const [copies, cached] = [new Spool(), new Spool()];
    const requests = this.#cache.widen(onePerEntry(this.#queued, copies), this.#neighbours, cached);
    requests.sort((a, b) => a.entry.index - b.entry.index);
    this.#queued = [];

    const controller = new AbortController();
    const stop = (error: unknown): void => {
      controller.abort();
      for (const { sink } of requests) sink.fail(error);
    };
    // A decoder may skip for minutes without touching a sink, so it would not notice them closing.
    let open = 0;
    const watch = setInterval(() => {
      while (requests[open]?.sink.closed) open++;
      if (open === requests.length) controller.abort();
    }, WATCH_MS);

    const pass = this.#serve(requests, controller.signal)
      .then(() => stop(failure('cancelled')), stop)
      .finally(() => {
        clearInterval(watch);
        copies.release();
        cached.release();
        this.#running.delete(pass);
      });
    this.#running.set(pass, stop);
  }
}

/** Where several want one entry, the first gets it as it is decoded and the others from the spool. */
function onePerEntry<E extends Entry>(queued: Queued<E>[], spool: Spool): Request<E>[] {
  const isOrderly = queued.every(
    ({ entry, forLink }, index) => !forLink && entry.index > (queued[index - 1]?.entry.index ?? -1),
  );
  if (isOrderly || queued.length === 1) return queued;
  const direct = new Map<E, Request<E>>();
  const later: Request<E>[] = [];
  for (const request of queued) {
    if (request.forLink || direct.has(request.entry)) later.push(request);
    else direct.set(request.entry, request);
  }
  const recordings = new Map<E, Recording>();
  for (const { entry, sink } of later) {
    const recording = recordings.get(entry) ?? new Recording(spool, direct.get(entry)?.sink, () => false);
    recordings.set(entry, recording);
    recording.follow(sink);
    direct.set(entry, { entry, sink: recording });
  }
  return [...direct.values()];
}
