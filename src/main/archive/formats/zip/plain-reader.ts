import { failure, ProblemError } from '../../errors';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import { spareCores, WorkerPool } from '../../io/worker-pool';
import { deliver, type Request } from '../../reading/sink';
import { runBatch, type Batch, type BatchResult } from './batch';
import type { ZipEntry } from './entry';
import { readLargeEntry } from './large-entry';
import { METHOD } from './record';

const MIB = 1024 * 1024;
/** Entries up to this size are decoded whole; larger ones stream. */
const SMALL = 4 * MIB;
const BATCH = { bytes: MIB, entries: 128 };
/** With fewer batches than this, starting a thread takes longer than it saves. */
const WORTH_THREADS = 6;
/** Batches sent ahead to each worker, so that it never waits while this thread does one itself. */
const SENT_AHEAD = 6;

type ZipRequest = Request<ZipEntry>;
/** A batch of small entries, or one large entry. */
type Group = readonly [ZipRequest, ...ZipRequest[]];

const isLarge = ({ size, packedSize }: ZipEntry): boolean => size > SMALL || packedSize > SMALL;

/** Decodes stored and deflated entries on every core. */
export class PlainReader {
  readonly #source: Source;
  readonly #sizesWrap: boolean;
  #batchesSeen: number = 0;
  readonly #pool: WorkerPool<Batch, BatchResult> = new WorkerPool('unzip', spareCores());

  constructor(source: Source, sizesWrap: boolean) {
    this.#source = source;
    this.#sizesWrap = sizesWrap;
  }

  async serve(requests: readonly ZipRequest[], signal: AbortSignal): Promise<void> {
    const toFiles = groupsOf(requests.filter(({ sink }) => sink.file));
    const toReaders = groupsOf(requests.filter(({ sink }) => !sink.file));
    await Promise.all([this.#writeFiles(toFiles, signal), this.#feedReaders(toReaders, signal)]);
  }

  /** Starts the threads while the directory is still being read. */
  warmUp(): void {
    this.#pool.warmUp();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  /** Files may finish in any order, so each lane takes the next group when it is free. */
  async #writeFiles(groups: readonly Group[], signal: AbortSignal): Promise<void> {
    const batches = groups.filter(([{ entry }]) => !isLarge(entry)).values();
    const streams = groups
      .filter(([{ entry }]) => isLarge(entry))
      .sort(([a], [b]) => b.entry.size - a.entry.size);
    const remote = this.#remoteLanes(groups.length - streams.length);
    const pending = streams.values();
    const lane = async (queue: Iterable<Group>, onWorker: boolean): Promise<void> => {
      const pacer = new Pacer();
      for (const group of queue) {
        if (signal.aborted) return;
        await this.#settle(group, this.#decode(group, onWorker));
        if (pacer.isDue()) await pacer.rest();
      }
    };
    await Promise.all([
      ...Array.from({ length: remote }, () => lane(batches, true)),
      ...Array.from({ length: Math.min(streams.length, this.#pool.size + 2) }, () => lane(pending, false)),
      lane(batches, false),
    ]);
  }

  /** Readers get their entries in order, while the workers decode the next ones. */
  async #feedReaders(groups: readonly Group[], signal: AbortSignal): Promise<void> {
    const remote = this.#remoteLanes(groups.length);
    const started = new Map<Group, Promise<BatchResult> | undefined>();
    const pacer = new Pacer();
    let [next, onWorkers] = [0, 0];
    const start = (onWorker: boolean): void => {
      const group = groups[next++];
      const result = group && this.#decode(group, onWorker);
      if (group) started.set(group, result);
      if (!result || !onWorker) return;
      onWorkers++;
      void result.catch(() => undefined).then(() => onWorkers--);
    };
    for (const group of groups) {
      if (signal.aborted) break;
      const hasRoom = (): boolean => next < groups.length && started.size < remote * 2;
      while (hasRoom() && onWorkers < remote) start(true);
      // While the workers are all busy, this thread takes a turn too.
      if (!started.has(group) || (hasRoom() && onWorkers === remote)) start(false);
      await this.#settle(group, started.get(group));
      started.delete(group);
      if (pacer.isDue()) await pacer.rest();
    }
    await Promise.allSettled([...started.values()].filter((result) => result !== undefined));
  }

  #remoteLanes(batches: number): number {
    this.#batchesSeen += batches;
    return this.#batchesSeen < WORTH_THREADS ? 0 : this.#pool.size * SENT_AHEAD;
  }

  /** Starts decoding a batch. A large entry is not decoded ahead. */
  #decode(group: Group, onWorker: boolean): Promise<BatchResult> | undefined {
    if (isLarge(group[0].entry) || group.every(({ sink }) => sink.closed)) return undefined;
    const items = group.map(({ entry: { offset, packedSize, size, crc32 = 0, methodCode }, sink }) => ({
      offset,
      packedSize,
      size,
      crc32,
      deflated: methodCode === METHOD.deflate,
      order: sink.file?.order,
    }));
    const batch = { volumes: this.#source.volumes, items };
    return onWorker ? this.#pool.run(batch) : new Promise((resolve) => resolve(runBatch(batch)));
  }

  async #settle(group: Group, decoding: Promise<BatchResult> | undefined): Promise<void> {
    const [first] = group;
    if (isLarge(first.entry) && !first.sink.closed) {
      return deliver(readLargeEntry(this.#source, first.entry, this.#sizesWrap), first.sink);
    }
    try {
      if (!decoding) throw failure('cancelled');
      const { bytes, problems } = await decoding;
      let at = 0;
      for (const [index, { entry, sink }] of group.entries()) {
        const problem = problems.get(index);
        if (problem) sink.fail(new ProblemError(problem));
        else if (sink.file) sink.file.written(entry.size);
        else {
          await sink.write(Buffer.from(bytes, at, entry.size));
          sink.end();
        }
        if (!sink.file) at += entry.size;
      }
    } catch (error) {
      for (const { sink } of group) sink.fail(error);
    }
  }
}

function groupsOf(requests: readonly ZipRequest[]): Group[] {
  const groups: [ZipRequest, ...ZipRequest[]][] = [];
  let bytes = 0;
  for (const request of requests) {
    const { entry } = request;
    const group = groups.at(-1);
    const distance = group ? entry.offset - group[0].entry.offset : -1;
    const isNear = distance >= 0 && distance < BATCH.bytes;
    if (group && isNear && bytes < BATCH.bytes && group.length < BATCH.entries && !isLarge(entry))
      group.push(request);
    else {
      groups.push([request]);
      bytes = 0;
    }
    bytes += isLarge(entry) ? Infinity : entry.size;
  }
  return groups;
}
