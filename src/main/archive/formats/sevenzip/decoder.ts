import type { Problem } from '../../../../shared/problem';
import { ProblemError, problemOf } from '../../errors';
import type { PasswordFinder } from '../../reading/password-finder';
import { PasswordProof } from '../../reading/password-proof';
import type { Request, Sink } from '../../reading/sink';
import { sendsBytes, type SevenZipItem, type Target } from './item';
import { selectByName, selectByPosition } from './item-filter';
import { itemsForOneRun, roomForBacklog } from './plan';
import { Run } from './run';
import { isStreamed, type Problems } from './splitter';

/** More than one, so that a damaged entry does not make the right password look wrong. */
const PROOF_ITEMS = 3;

type Sinks = Map<SevenZipItem, Sink>;

/** An archive as 7-Zip sees it. */
export interface DecoderInput {
  readonly target: Target;
  readonly items: readonly SevenZipItem[];
  readonly isSolid: boolean;
  /** The password, if one is known to hold for all items, or else how to find theirs. */
  readonly passwords: string | PasswordFinder;
  /** A run for everything that has been started already. */
  readonly headStart?: Run | undefined;
}

interface Refusal {
  readonly passwords: readonly string[];
  readonly problem: Problem;
}

const isRefusal = (item: SevenZipItem, { code }: Problem): boolean =>
  code === 'wrong-password' || (code === 'damaged-or-locked' && item.mayHaveOwnPassword);

/** Gets items out of 7-Zip, in stored order: in one run if all is well, in a few more around damage. */
export class Decoder {
  readonly #input: DecoderInput;
  /** The password that each item was shown to have. */
  readonly #proven: Map<SevenZipItem, string> = new Map();
  #headStart: Run | undefined;

  constructor(input: DecoderInput) {
    this.#input = input;
    this.#headStart = input.headStart;
  }

  async serve(requests: readonly Request<SevenZipItem>[], signal: AbortSignal): Promise<void> {
    const sinks: Sinks = new Map();
    for (const { entry, sink } of requests.toSorted((a, b) => a.entry.index - b.entry.index)) {
      if (entry.isPartial) sink.fail(new ProblemError({ code: 'arj-volumes' }));
      else if (sendsBytes(entry)) sinks.set(entry, sink);
      else sink.end();
    }
    const { passwords } = this.#input;
    if (typeof passwords !== 'string') await this.#decodeLocked(sinks, passwords, signal);
    const password = typeof passwords === 'string' ? passwords : undefined;
    while (sinks.size > 0) {
      for (const [item, problem] of await this.#decode(sinks, password, signal)) fail(sinks, item, problem);
    }
  }

  async close(): Promise<void> {
    await this.#takeHeadStart()?.close();
  }

  #takeHeadStart(): Run | undefined {
    const run = this.#headStart;
    this.#headStart = undefined;
    return run;
  }

  /** Goes on until no encrypted item is left. One with another password waits for it when its turn comes. */
  async #decodeLocked(sinks: Sinks, finder: PasswordFinder, signal: AbortSignal): Promise<void> {
    const refusals = new Map<SevenZipItem, Refusal>();
    const triedOn = (item: SevenZipItem): readonly string[] => refusals.get(item)?.passwords ?? [];
    /** How many passwords there are, once the user has no further one to give. */
    let passwordCount = Infinity;
    for (;;) {
      for (const [item, { passwords, problem }] of refusals) {
        if (passwords.length >= passwordCount) fail(sinks, item, problem);
      }
      const locked = [...sinks.keys()].filter(({ encrypted }) => encrypted);
      const [first] = locked;
      if (!first) return;

      const tried = triedOn(first);
      const candidates = locked.filter((item) => triedOn(item).length >= tried.length);
      const password = await finder
        .unlock((text) => this.#fits(text, candidates, signal), tried)
        .catch((error: unknown) => {
          if (tried.length === 0 || problemOf(error).code !== 'wrong-password') throw error;
          passwordCount = tried.length;
        });
      if (password === undefined) continue;

      // Only the end of a large item would show a wrong password, when its sink has had the bytes.
      const needsProof = (item: SevenZipItem): boolean =>
        item.mayHaveOwnPassword && isStreamed(item) && this.#proven.get(item) !== password;
      const isExcluded = (item: SevenZipItem): boolean =>
        triedOn(item).includes(password) || needsProof(item);
      const refused: Problems =
        needsProof(first) && !(await this.#fits(password, [first], signal))
          ? new Map([[first, { code: 'damaged-or-locked' }]])
          : await this.#decode(sinks, password, signal, isExcluded);
      for (const [item, problem] of refused) {
        refusals.set(item, { passwords: [...new Set([...triedOn(item), password])], problem });
      }
    }
  }

  /**
   * Settles sinks and takes them out, up to an excluded item or a run in which some refused the
   * password. It resolves to those, whose sinks are untouched.
   */
  async #decode(
    sinks: Sinks,
    password: string | undefined,
    signal: AbortSignal,
    isExcluded: (item: SevenZipItem) => boolean = () => false,
  ): Promise<Problems> {
    const { items, isSolid } = this.#input;
    const room = roomForBacklog(isSolid, items.length);
    const bad: Problems = new Map();
    const refused: Problems = new Map();
    // A damaged item that comes short would be filled up with the next one's bytes. In a solid block none follow.
    const limit = !isSolid && [...sinks.values()].some((sink) => sink.takesUnverified) ? 1 : Infinity;
    let most = Infinity;
    let byName = true;
    while (refused.size === 0) {
      const pending = [...sinks.keys()];
      const excluded = pending.findIndex(isExcluded);
      const wanted = itemsForOneRun(
        pending.slice(0, Math.min(most, limit, excluded < 0 ? most : excluded)),
        room,
      );
      if (wanted.length === 0) break;

      // A list of nearly all names would only slow 7-Zip down.
      const wantsAll = wanted.length === items.filter(sendsBytes).length;
      const named = byName && !wantsAll ? selectByName(items, wanted) : undefined;
      const filter = named ?? selectByPosition(items, wanted, bad);
      if (password !== undefined || filter.expected !== items) await this.close();
      const run = this.#takeHeadStart() ?? new Run(this.#input.target, filter, password);
      const knownBefore = bad.size;
      for (const [item, problem] of await run.deliver(filter.expected, sinks, bad, signal)) {
        bad.set(item, problem);
        if (sinks.has(item) && isRefusal(item, problem)) refused.set(item, problem);
        else fail(sinks, item, problem);
      }

      // After a run that made no progress, retry with fewer items, then by position, and then fail the items.
      if (sinks.size < pending.length || bad.size > knownBefore) most *= 2;
      else if (wanted.length > 1 && (named || wantsAll)) most = Math.ceil(wanted.length / 2);
      else if (named) byName = false;
      else for (const item of wanted) fail(sinks, item, { code: 'damaged' });
    }
    return refused;
  }

  /** Tries the password on a few items first, so that no sink ever gets bytes made with a wrong one. */
  async #fits(password: string, locked: readonly SevenZipItem[], signal: AbortSignal): Promise<boolean> {
    for (const item of locked.slice(0, PROOF_ITEMS)) {
      const decode = (sink: Sink, stop: AbortSignal): Promise<unknown> =>
        this.#decode(new Map([[item, sink]]), password, stop);
      if (!(await new PasswordProof(item).holds(decode, signal))) continue;
      this.#proven.set(item, password);
      return true;
    }
    return false;
  }
}

function fail(sinks: Sinks, item: SevenZipItem, problem: Problem): void {
  sinks.get(item)?.fail(new ProblemError(problem));
  sinks.delete(item);
}
