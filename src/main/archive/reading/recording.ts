import { failure } from '../errors';
import { Pacer } from '../io/pacer';
import { CHUNK_SIZE } from '../io/range';
import type { Spool } from '../io/spool';
import { deliver, type Sink } from './sink';

/**
 * One entry's bytes, recorded to a spool during a pass. Followers get them afterwards at their own
 * pace, so they never hold the pass up. A `direct` sink gets them as they come.
 */
export class Recording implements Sink {
  readonly #spool: Spool;
  readonly #direct: Sink | undefined;
  readonly #isWanted: () => boolean;
  #followers: Sink[] = [];
  #start: number | undefined;
  #length: number = 0;
  #state: 'recording' | 'complete' | 'failed' = 'recording';

  /** `isWanted` says whether to go on recording when no sink waits for it. */
  constructor(spool: Spool, direct: Sink | undefined, isWanted: () => boolean) {
    this.#spool = spool;
    this.#direct = direct;
    this.#isWanted = isWanted;
  }

  get closed(): boolean {
    if (this.#direct?.closed === false) return false;
    // Giving up is final: the format may stop writing as soon as it sees it.
    const isNeeded = this.#isWanted() || this.#followers.some((sink) => !sink.closed);
    if (this.#state === 'recording' && !isNeeded) this.#giveUp(failure('cancelled'));
    return this.#state !== 'recording';
  }

  /** False if this recording failed, and the sink must be served some other way. */
  follow(sink: Sink): boolean {
    if (this.#state === 'recording') this.#followers.push(sink);
    if (this.#state === 'complete') this.#replayTo(sink);
    return this.#state !== 'failed';
  }

  write(chunk: Buffer): Promise<void> | void {
    if (this.#state === 'recording') {
      try {
        this.#start ??= this.#spool.size;
        this.#spool.append(chunk);
        this.#length += chunk.length;
      } catch (error) {
        this.#giveUp(error);
      }
    }
    return this.#direct?.write(chunk);
  }

  end(): void {
    this.#direct?.end();
    if (this.#state !== 'recording') return;
    this.#state = 'complete';
    for (const sink of this.#followers.splice(0)) this.#replayTo(sink);
  }

  fail(error: unknown): void {
    this.#direct?.fail(error);
    if (this.#state === 'recording') this.#giveUp(error);
  }

  #giveUp(error: unknown): void {
    this.#state = 'failed';
    for (const sink of this.#followers.splice(0)) sink.fail(error);
  }

  #replayTo(sink: Sink): void {
    this.#spool.hold();
    void deliver(this.#chunks(), sink).then(() => this.#spool.release());
  }

  async *#chunks(): AsyncGenerator<Buffer> {
    const pacer = new Pacer();
    for (let done = 0; done < this.#length; done += CHUNK_SIZE) {
      yield this.#spool.read((this.#start ?? 0) + done, Math.min(CHUNK_SIZE, this.#length - done));
      if (pacer.isDue()) await pacer.rest();
    }
  }
}
