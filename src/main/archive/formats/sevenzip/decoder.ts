import { failure, ProblemError } from '../../errors';
import type { PasswordFinder } from '../../reading/password-finder';
import type { Request, Sink } from '../../reading/sink';
import type { SevenZipItem, Target } from './item';
import { sendsBytes } from './journal';
import { Proof, spellingsOf } from './password-proof';
import { Run } from './run';
import { selectByName, selectByPosition } from './item-filter';

/** More than one, so that a damaged entry does not make the right password look wrong. */
const PROOF_ITEMS = 3;

/** Gets items out of 7-Zip: in one run if all is well, in a few more around damage. */
export class Decoder {
  readonly #target: Target;
  readonly #items: readonly SevenZipItem[];
  readonly #keyring: PasswordFinder;
  readonly #namesPassword: string | undefined;
  /** The bytes that worked for each password. */
  readonly #spellings: Map<string | undefined, Buffer> = new Map();
  #headStart: Run | undefined;

  constructor(
    target: Target,
    items: readonly SevenZipItem[],
    keyring: PasswordFinder,
    namesPassword?: string,
    headStart?: Run,
  ) {
    this.#headStart = headStart;
    this.#target = target;
    this.#items = items;
    this.#keyring = keyring;
    this.#namesPassword = namesPassword;
  }

  async serve(requests: readonly Request<SevenZipItem>[], signal: AbortSignal): Promise<void> {
    const sinks = new Map<SevenZipItem, Sink>();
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
      await this.#decodeAll(sinks, this.#spellings.get(password) ?? password, signal);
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
  async #decodeAll(
    sinks: Map<SevenZipItem, Sink>,
    password: string | Buffer | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const refused = new Map<SevenZipItem, Sink>();
    const bad = new Set<SevenZipItem>();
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
  #nextRun(sinks: ReadonlyMap<SevenZipItem, Sink>): SevenZipItem[] {
    const wanted = [...sinks.keys()].sort((a, b) => a.index - b.index);
    const open = wanted.findIndex(({ size }) => size === undefined);
    return open < 0 ? wanted : wanted.slice(0, open + 1);
  }

  /** Tries the password on a few items first, so that no sink ever gets bytes made with a wrong one. */
  async #fits(password: string, locked: readonly SevenZipItem[], signal: AbortSignal): Promise<boolean> {
    // A zip is cheapest to try at its smallest item, and anything that may be solid at its first.
    const isZip = this.#target.type?.startsWith('zip') === true;
    const candidates = isZip ? locked.toSorted((a, b) => (a.size ?? 0) - (b.size ?? 0)) : locked;
    for (const spelling of isZip ? await spellingsOf(password) : [Buffer.from(password)]) {
      for (const item of candidates.slice(0, PROOF_ITEMS)) {
        const proof = new Proof(item);
        await this.#decodeAll(
          new Map([[item, proof]]),
          spelling,
          AbortSignal.any([signal, proof.signal]),
        ).catch((error: unknown) => {
          if (!proof.passed) throw error;
        });
        if (!proof.passed) continue;
        this.#spellings.set(password, spelling);
        return true;
      }
    }
    return false;
  }
}
