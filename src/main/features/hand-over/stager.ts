import type { Selection } from '../../../shared/ipc/ids';
import type { Session } from '../../session/session';
import { Staging } from './staging';

/** Older drags and copies give their room back without waiting for the archive to close. */
const MOST_KEPT = 8;

const stagers = new WeakMap<Session, Stager>();

export function stagerOf(session: Session): Stager {
  const stager = stagers.get(session) ?? new Stager(session);
  stagers.set(session, stager);
  return stager;
}

/** The stagings of one open archive. They are released when it closes. */
class Stager {
  readonly #session: Session;
  /** Begun on a press that may turn out to be only a click. */
  #guess: Staging | undefined;
  /** Oldest first. */
  readonly #forCopying: Map<string, Staging> = new Map();
  /** Kept apart, since an app may change these files. */
  readonly #forOpening: Map<string, Staging> = new Map();

  constructor(session: Session) {
    this.#session = session;
    session.ended.addEventListener('abort', () => {
      for (const staging of [this.#guess, ...this.#forCopying.values(), ...this.#forOpening.values()]) {
        void staging?.release();
      }
    });
  }

  /** Stages a selection in case it is about to be dragged, if that is cheap. An abort takes it back. */
  async anticipate(selection: Selection, signal: AbortSignal): Promise<void> {
    const facts = await this.#session.call('describeForStaging', selection, { signal });
    const isKnown = this.#forCopying.has(facts.key) || this.#guess?.facts.key === facts.key;
    if (signal.aborted || isKnown || !facts.isLight || facts.isEncrypted) return;
    this.#dropGuess();
    const guess = (this.#guess = new Staging(this.#session, selection, facts));
    signal.addEventListener('abort', () => this.#guess === guess && this.#dropGuess());
    await guess.report.catch(() => undefined);
  }

  async forCopying(selection: Selection): Promise<Staging> {
    const staging = await this.#obtain(this.#forCopying, selection);
    for (const [key, old] of [...this.#forCopying].slice(0, -MOST_KEPT)) {
      this.#forCopying.delete(key);
      void old.release();
    }
    return staging;
  }

  forOpening(selection: Selection): Promise<Staging> {
    return this.#obtain(this.#forOpening, selection);
  }

  async #obtain(kept: Map<string, Staging>, selection: Selection): Promise<Staging> {
    const facts = await this.#session.call('describeForStaging', selection);
    let staging = kept.get(facts.key);
    if (!staging && this.#guess?.facts.key === facts.key) [staging, this.#guess] = [this.#guess, undefined];
    if (!staging?.isUsable) {
      void staging?.release();
      staging = new Staging(this.#session, selection, facts);
    }
    kept.delete(facts.key);
    kept.set(facts.key, staging);
    return staging;
  }

  #dropGuess(): void {
    void this.#guess?.release();
    this.#guess = undefined;
  }
}
