import type { Entry } from '../archive';
import { freeBytes } from '../disk/free-space';
import { failure } from '../errors';
import { Spool } from '../io/spool';
import { scratchRoot } from '../runtime';
import { DecodedEntry, WINDOW } from './decoded-entry';

/** Spooling only saves time, so it leaves this much of the disk free. */
const SPARE_ROOM = 256 * 2 ** 20;

/** Entries in stored order, with their sizes. */
export type SizedEntries = ReadonlyMap<Entry, number>;

/** One run of the decoder over the entries. What it passes that nobody has read yet goes to a spool. */
class Pass {
  readonly #abort: AbortController = new AbortController();
  readonly #spool: Spool = new Spool();
  readonly #entries: Map<Entry, DecodedEntry> = new Map();
  /** Those that the decoder has not left behind, last first. */
  readonly #ahead: [Entry, DecodedEntry][];
  readonly #keepsAll: boolean;
  #room: number | undefined;

  constructor(entries: SizedEntries, keepsAll: boolean) {
    for (const [entry, size] of entries)
      this.#entries.set(entry, new DecodedEntry(entry.open(this.#abort.signal), size));
    this.#ahead = [...this.#entries].reverse();
    this.#keepsAll = keepsAll;
  }

  of(entry: Entry): DecodedEntry {
    const decoded = this.#entries.get(entry);
    if (!decoded || this.#abort.signal.aborted) throw failure('cancelled');
    return decoded;
  }

  async decode(entry: Entry, position: number, end: number): Promise<void> {
    for (let next = this.#ahead.at(-1); next && next[0].index < entry.index; next = this.#ahead.at(-1)) {
      const [, earlier] = next;
      if (this.#keepsAll || !earlier.isServed) this.#keep(earlier);
      if (earlier.isKept) await earlier.decode(0, Infinity);
      else earlier.drop();
      this.#ahead.pop();
    }
    const wanted = this.of(entry);
    if (this.#keepsAll || position > wanted.decoded + WINDOW) this.#keep(wanted);
    await wanted.decode(position, end);
  }

  close(): void {
    this.#abort.abort();
    this.#spool.release();
  }

  #keep(entry: DecodedEntry): void {
    this.#room ??= freeBytes(scratchRoot()) - SPARE_ROOM;
    if (!this.#abort.signal.aborted && this.#spool.size + entry.size <= this.#room) entry.keepIn(this.#spool);
  }
}

/**
 * Gives any range of entries that can only be decoded from start to end. In whatever order they are
 * read once, that takes one pass. Going back to bytes that were read takes a second, which keeps all.
 */
export class OrderedReader {
  readonly #entries: SizedEntries;
  #pass: Pass | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #closings: number = 0;

  constructor(entries: SizedEntries) {
    this.#entries = entries;
  }

  async read(entry: Entry, position: number, length: number): Promise<Buffer[]> {
    const end = position + length;
    const ready = this.#pass?.of(entry);
    if (ready?.holds(position) && ready.reaches(end)) return ready.read(position, end);
    const closings = this.#closings;
    const result = this.#turn.then(async () => {
      if (closings !== this.#closings) throw failure('cancelled');
      const pass = this.#passHolding(entry, position);
      await pass.decode(entry, position, end);
      return pass.of(entry).read(position, end);
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** Fails the reads that wait, stops the decoder and frees the spool. A later read starts afresh. */
  close(): void {
    this.#closings++;
    this.#pass?.close();
    this.#pass = undefined;
  }

  #passHolding(entry: Entry, position: number): Pass {
    const earlier = this.#pass;
    if (earlier?.of(entry).holds(position)) return earlier;
    earlier?.close();
    return (this.#pass = new Pass(this.#entries, earlier !== undefined));
  }
}
