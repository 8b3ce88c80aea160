import { failure, ProblemError, problemOf } from '../../errors';
import type { Keyring } from '../../reading/keyring';
import type { Request, Sink } from '../../reading/sink';
import type { Item, Target } from './item';
import { sendsBytes } from './journal';
import { Run } from './run';
import { selectByName, selectByPosition } from './selection';

/** With a wrong key, a decompressor fails long before it has made this much. */
const PROOF_BYTES = 4 * 1024 * 1024;
/** More than one, so that a damaged entry does not make the right password look wrong. */
const PROOF_ITEMS = 3;

/** Gets items out of 7-Zip: in one run if all is well, in a few more around damage. */
export class Decoder {
  readonly #target: Target;
  readonly #items: readonly Item[];
  readonly #keyring: Keyring;
  readonly #namesPassword: string | undefined;
  #headStart: Run | undefined;

  constructor(
    target: Target,
    items: readonly Item[],
    keyring: Keyring,
    namesPassword?: string,
    headStart?: Run,
  ) {
    this.#headStart = headStart;
    this.#target = target;
    this.#items = items;
    this.#keyring = keyring;
    this.#namesPassword = namesPassword;
  }

  async serve(requests: readonly Request<Item>[], signal: AbortSignal): Promise<void> {
    const sinks = new Map<Item, Sink>();
    for (const { entry, sink } of requests) {
      if (sendsBytes(entry)) sinks.set(entry, sink);
      else sink.end();
    }
    // Files added later may have another password. Each round tries one on those still locked.
    const tried: string[] = [];
    while (sinks.size > 0) {
      const locked = [...sinks.keys()].filter(({ encrypted }) => encrypted);
      const fits = (password: string): Promise<boolean> => this.#fits(password, locked, signal);
      const password =
        this.#namesPassword ?? (locked.length > 0 ? await this.#keyring.unlock(fits, tried) : undefined);
      await this.#decodeAll(sinks, password, signal);
      if (password === undefined || this.#namesPassword !== undefined) break;
      tried.push(password);
    }
    for (const sink of sinks.values()) sink.fail(failure('wrong-password'));
  }

  async close(): Promise<void> {
    await this.#takeHeadStart()?.close();
  }

  #takeHeadStart(): Run | undefined {
    const run = this.#headStart;
    this.#headStart = undefined;
    return run;
  }

  /** Settles all sinks and takes them out, except those of items that refused the password. */
  async #decodeAll(sinks: Map<Item, Sink>, password: string | undefined, signal: AbortSignal): Promise<void> {
    const refused = new Map<Item, Sink>();
    const bad = new Set<Item>();
    let byName = true;
    while (sinks.size > 0) {
      const before = sinks.size;
      const wanted = this.#nextRun(sinks);
      // A list of nearly all names would only slow 7-Zip down.
      const wantsAll = wanted.length === this.#items.filter(sendsBytes).length;
      const named = byName && !wantsAll ? selectByName(this.#items, wanted) : undefined;
      const selection = named ?? selectByPosition(this.#items, wanted, bad);
      const isEverything = password === undefined && selection.expected === this.#items;
      if (!isEverything) await this.close();
      const run = this.#takeHeadStart() ?? new Run(this.#target, selection, password);
      for (const [item, problem] of await run.deliver(selection.expected, sinks, signal)) {
        const sink = sinks.get(item);
        bad.add(item);
        sinks.delete(item);
        if (sink && problem.code === 'wrong-password') refused.set(item, sink);
        else sink?.fail(new ProblemError(problem));
      }
      if (sinks.size < before) continue;
      if (!named) break;
      byName = false;
    }
    for (const sink of sinks.values()) sink.fail(failure('damaged'));
    sinks.clear();
    for (const [item, sink] of refused) sinks.set(item, sink);
  }

  /** An item of unknown size runs to the end of the stream, so it must be the last of its run. */
  #nextRun(sinks: ReadonlyMap<Item, Sink>): Item[] {
    const wanted = [...sinks.keys()].sort((a, b) => a.index - b.index);
    const open = wanted.findIndex(({ size }) => size === undefined);
    return open < 0 ? wanted : wanted.slice(0, open + 1);
  }

  /** Tries the password on a few items first, so that no sink ever gets bytes made with a wrong one. */
  async #fits(password: string, locked: readonly Item[], signal: AbortSignal): Promise<boolean> {
    // A solid archive is cheapest at its start; a zip, whose items each have a packed size, at its smallest.
    const isSolid = locked.some(({ packedSize }) => !packedSize) || !this.#target.type?.startsWith('zip');
    const candidates = isSolid ? locked : locked.toSorted((a, b) => (a.size ?? 0) - (b.size ?? 0));
    for (const item of candidates.slice(0, PROOF_ITEMS)) {
      const proof = new Proof(/copy|store|m0/i.test(item.method ?? '') ? Infinity : PROOF_BYTES);
      const sinks = new Map([[item, proof]]);
      try {
        await this.#decodeAll(sinks, password, AbortSignal.any([signal, proof.signal]));
      } catch (error) {
        if (!proof.passed) throw error;
      }
      if (proof.passed) return true;
    }
    return false;
  }
}

/** A sink that only tells whether an item decodes, and stops once enough of it has. */
class Proof implements Sink {
  closed: boolean = false;
  passed: boolean = false;
  readonly #stopper: AbortController = new AbortController();
  readonly signal: AbortSignal = this.#stopper.signal;
  #missing: number;

  constructor(enough: number) {
    this.#missing = enough;
  }

  write(chunk: Buffer): void {
    this.#missing -= chunk.length;
    if (this.#missing > 0) return;
    this.end();
    this.#stopper.abort();
  }

  end(): void {
    this.passed ||= !this.closed;
    this.closed = true;
  }

  fail(error: unknown): void {
    // No password would help here, so asking again would mislead.
    const { code } = problemOf(error);
    if (code === 'unsupported-method' || code === 'truncated') this.end();
    this.closed = true;
  }
}
