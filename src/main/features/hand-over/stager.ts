import type { Selection } from '../../../shared/ipc/ids';
import type { Session } from '../../session/session';
import type { SelectionFacts } from './operations';
import { Staging } from './staging';

/**
 * Beyond this many, the oldest large stagings are released to free disk space, without waiting for the
 * archive to close.
 */
const MOST_LARGE_ONES_KEPT = 8;

const stagers = new WeakMap<Session, Stager>();

export function stagerOf(session: Session): Stager {
  const stager = stagers.get(session) ?? new Stager(session);
  stagers.set(session, stager);
  return stager;
}

/** The stagings of one open archive. They are released when it closes. */
class Stager {
  readonly #session: Session;
  /** Oldest first. One that was edited stays here, to be watched, after another has taken its place. */
  readonly #all: Set<Staging> = new Set();
  /** Begun on a press that may turn out to be only a click. */
  #speculative: Staging | undefined;
  readonly #forCopying: Map<string, Staging> = new Map();
  /** Kept apart, since opening a file changes its permissions. */
  readonly #forOpening: Map<string, Staging> = new Map();

  constructor(session: Session) {
    this.#session = session;
    session.ended.addEventListener('abort', () => this.#all.forEach((staging) => staging.release()));
  }

  /** Stages a selection in case it is about to be dragged. An abort discards the staging. */
  async anticipate(selection: Selection, facts: SelectionFacts, signal: AbortSignal): Promise<void> {
    const isKnown = this.#forCopying.has(facts.key) || this.#speculative?.facts.key === facts.key;
    if (signal.aborted || isKnown) return;
    this.#dropSpeculative();
    const speculative = (this.#speculative = this.#begin(selection, facts));
    signal.addEventListener('abort', () => this.#speculative === speculative && this.#dropSpeculative());
    await speculative.report.catch(() => undefined);
  }

  forCopying(selection: Selection, facts: SelectionFacts): Promise<Staging> {
    return this.#obtain(this.#forCopying, selection, facts);
  }

  forOpening(selection: Selection, facts: SelectionFacts): Promise<Staging> {
    return this.#obtain(this.#forOpening, selection, facts);
  }

  async #obtain(kept: Map<string, Staging>, selection: Selection, facts: SelectionFacts): Promise<Staging> {
    const { key } = facts;
    if (this.#speculative?.facts.key === key && !kept.has(key)) {
      kept.set(key, this.#speculative);
      this.#speculative = undefined;
    }
    const earlier = kept.get(key);
    if (earlier && (await earlier.isUsable())) return earlier;
    if (earlier && !earlier.isHandedOver) earlier.release();
    const staging = this.#begin(selection, facts);
    kept.set(key, staging);
    const large = [...this.#all].filter(({ facts, isEdited }) => !facts.isLight && !isEdited);
    for (const old of large.slice(0, -MOST_LARGE_ONES_KEPT)) old.release();
    return staging;
  }

  #begin(selection: Selection, facts: SelectionFacts): Staging {
    const staging = new Staging(this.#session, selection, facts);
    this.#all.add(staging);
    staging.released.addEventListener('abort', () => this.#all.delete(staging));
    if (!this.#session.isOpen) staging.release();
    return staging;
  }

  #dropSpeculative(): void {
    this.#speculative?.release();
    this.#speculative = undefined;
  }
}
