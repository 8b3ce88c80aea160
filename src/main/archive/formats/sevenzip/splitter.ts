import { failure, ProblemError } from '../../errors';
import { Pacer } from '../../io/pacer';
import { Verifier, type Sink } from '../../reading/sink';
import type { SevenZipItem } from './item';
import { sendsBytes, type Journal } from './journal';

/** Hands each item its share of the stream, for as long as it is sure where that begins. */
export class Splitter {
  inStep: boolean = true;
  readonly #expected: readonly SevenZipItem[];
  readonly #journal: Journal;
  readonly #sinks: Map<SevenZipItem, Sink>;
  readonly #pacer: Pacer = new Pacer();
  #index: number = 0;
  #verifier: Verifier | undefined;

  constructor(expected: readonly SevenZipItem[], journal: Journal, sinks: Map<SevenZipItem, Sink>) {
    this.#expected = expected;
    this.#journal = journal;
    this.#sinks = sinks;
  }

  /** Whether 7-Zip got as far as the last item. */
  hasAll(): boolean {
    return !this.#expected.slice(this.#journal.begun).some(sendsBytes);
  }

  async take(chunk: Buffer): Promise<void> {
    for (let at = 0; at < chunk.length && this.inStep;) {
      const item = this.#expected[this.#index];
      if (!item || this.#index >= this.#journal.begun) return this.#loseStep();
      const verifier = (this.#verifier ??= new Verifier(item));
      const missing = (sendsBytes(item) ? (item.size ?? Infinity) : 0) - verifier.size;
      // An item is settled only by a byte after it: by then, 7-Zip has given its verdict.
      if (missing === 0) {
        if (this.#index + 1 >= this.#journal.begun && !this.#journal.lostStep) return this.#loseStep();
        this.#settle(item);
        continue;
      }
      if (this.#isCutOff(item)) {
        this.#settle(item);
        continue;
      }
      const part = chunk.subarray(at, at + missing);
      verifier.add(part);
      at += part.length;
      const held = this.#sinks.get(item)?.write(part);
      if (held) await held;
      if (this.#pacer.isDue()) await this.#pacer.rest();
    }
  }

  /** 7-Zip has exited. */
  finish(): void {
    for (
      let item;
      this.inStep && this.#index < this.#journal.begun && (item = this.#expected[this.#index]);
    ) {
      this.#settle(item);
    }
  }

  /** It failed in a way that may have left it short, so the bytes at hand may be another's. */
  #isCutOff(item: SevenZipItem): boolean {
    const problem = this.#journal.problems.get(item);
    return problem !== undefined && problem.code !== 'bad-checksum';
  }

  #settle(item: SevenZipItem): void {
    const problem = this.#journal.problems.get(item);
    const verifier = this.#verifier ?? new Verifier(item);
    this.#verifier = undefined;
    this.#index++;
    try {
      // After a wrong checksum the length was still right. After anything else, it is unknown.
      if (this.#isCutOff(item)) this.inStep = false;
      // Nothing was written, so another password can still be tried.
      if (problem?.code === 'wrong-password' && verifier.size === 0) return;
      if (problem) throw new ProblemError(problem);
      if (sendsBytes(item)) verifier.finish();
      this.#sinks.get(item)?.end();
    } catch (error) {
      if (!problem) this.inStep = false;
      this.#sinks.get(item)?.fail(error);
    }
    this.#sinks.delete(item);
  }

  /** The bytes at hand belong to no item that is known to have begun. */
  #loseStep(): void {
    this.inStep = false;
    const item = this.#expected[this.#index];
    if (!item || !this.#verifier?.size) return;
    const problem = this.#journal.problems.get(item);
    this.#sinks.get(item)?.fail(problem ? new ProblemError(problem) : failure('wrong-size'));
    this.#sinks.delete(item);
  }
}
