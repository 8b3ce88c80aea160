import type { Problem } from '../../../../shared/problem';
import { crc32 } from '../../codecs/crc32';
import { ProblemError } from '../../errors';
import { giveBack } from '../../io/chunk-pool';
import { Pacer } from '../../io/pacer';
import type { Sink } from '../../reading/sink';
import { Backlog, BACKLOG_MEMORY } from './backlog';
import { hasChecksum, type SevenZipItem } from './item';
import { ItemCheck } from './item-check';
import type { RunLog } from './log';

const SMALL = 4 * 1024 * 1024;

export type Problems = Map<SevenZipItem, Problem>;

/** A sink cannot take bytes back, so a small item is passed on only once it is known to be right. */
export const isStreamed = ({ size = Infinity, mayHaveOwnPassword }: SevenZipItem): boolean =>
  size > (mayHaveOwnPassword ? BACKLOG_MEMORY : SMALL);

const totalSize = (items: readonly SevenZipItem[]): number =>
  items.reduce((sum, { size = 0 }) => sum + size, 0);

/**
 * Cuts 7-Zip's output, which has no separators, by the listed sizes. A damaged item may come short
 * and so be filled up with its successor's bytes. Its checksum shows that at once. From the first
 * item without one, everything is held until the run has ended and its log can be read.
 */
export class Splitter {
  readonly #items: readonly SevenZipItem[];
  readonly #sinks: Map<SevenZipItem, Sink>;
  readonly #known: Problems;
  readonly #firstHeld: number;
  readonly #backlog: Backlog = new Backlog();
  readonly #pacer: Pacer = new Pacer();
  #length: number = 0;
  #index: number = 0;
  /** Where in the output the item at `#index` begins. */
  #start: number = 0;
  #check: ItemCheck | undefined;
  #mismatch: Problem | undefined;
  #hasStreamed: boolean = false;
  /** The chunks that the open item lies in. Undefined once a part of any chunk may have been kept. */
  #borrowed: Buffer[] | undefined = [];

  /** `items` are those that send bytes. Each is taken out of `sinks` when it is settled. */
  constructor(items: readonly SevenZipItem[], sinks: Map<SevenZipItem, Sink>, known: Problems) {
    this.#items = items;
    this.#sinks = sinks;
    this.#known = known;
    // An item that is alone in its run can get no other's bytes.
    const unchecked = items.length === 1 ? -1 : items.findIndex((item) => !hasChecksum(item));
    this.#firstHeld = unchecked < 0 ? items.length : unchecked;
  }

  /** The chunk is given back once it is used up, for as long as all bytes go to files. */
  async take(chunk: Buffer): Promise<void> {
    await this.#split(chunk);
    if (this.#index >= this.#firstHeld || this.#mismatch) this.#borrowed = undefined;
    this.#borrowed?.push(chunk);
    if (this.#backlog.isEmpty) this.#giveBack();
  }

  async #split(chunk: Buffer): Promise<void> {
    const chunkStart = this.#length;
    this.#length += chunk.length;
    for (let at = 0, item; !this.#mismatch && (item = this.#items[this.#index]);) {
      const end = Math.max(0, this.#start + (item.size ?? Infinity) - chunkStart);
      const part = chunk.subarray(at, end);
      at += part.length;
      const writing = part.length > 0 ? this.#add(item, part) : undefined;
      if (writing) await writing;
      // The last item stays open: only the end of the run shows that nothing follows it.
      if (at < end || this.#index === this.#items.length - 1) return;

      if (this.#index < this.#firstHeld) {
        // One that an earlier run found to be wrong but whole is passed over.
        if (this.#known.get(item)?.code !== 'bad-checksum') this.#mismatch = this.#checkOf(item).mismatch();
        if (this.#mismatch) return;
        await this.#deliver(item);
        this.#giveBack();
      }
      this.#index++;
      this.#start = chunkStart + end;
      this.#check = undefined;
      this.#hasStreamed = false;
      while (this.#writeWholeFiles(chunk, chunkStart) === 'tired') await this.#pacer.rest();
      at = this.#start - chunkStart;
    }
  }

  /** Most items are small, sound and bound for a file. Those that follow in this chunk take no waiting. */
  #writeWholeFiles(chunk: Buffer, chunkStart: number): 'tired' | 'done' {
    const limit = Math.min(this.#firstHeld, this.#items.length - 1);
    for (let item; this.#index < limit && (item = this.#items[this.#index]); this.#index++) {
      if (this.#pacer.isDue()) return 'tired';
      const at = this.#start - chunkStart;
      const end = at + (item.size ?? Infinity);
      const sink = this.#sinks.get(item);
      if (!sink?.file || end > chunk.length || item.sha1 !== undefined) break;
      const bytes = chunk.subarray(at, end);
      if (crc32(bytes) !== item.crc32) break;
      this.#sinks.delete(item);
      this.#start += bytes.length;
      sink.file.writeWhole(bytes);
    }
    return this.#pacer.isDue() ? 'tired' : 'done';
  }

  #giveBack(): void {
    this.#borrowed?.splice(0).forEach(giveBack);
  }

  /** If every item has matched its checksum and nothing follows, the log has nothing to add. */
  async finishIfSound(): Promise<boolean> {
    const last = this.#items[this.#index];
    if (!last || this.#index !== this.#items.length - 1 || this.#index >= this.#firstHeld) return false;
    const isWhole = hasChecksum(last) && this.#length === this.#start + (last.size ?? NaN);
    if (!isWhole || this.#checkOf(last).mismatch()) return false;
    await this.#deliver(last);
    return true;
  }

  /** Settles what the ended run allows, and resolves to the bad items. Others are left in `sinks`, untouched. */
  async finish(log: RunLog): Promise<Problems> {
    const problems = new Map(log.problems);
    const open = this.#items[this.#index];
    if (this.#index >= this.#firstHeld) await this.#deliverHeld(log);
    else if (open) {
      const isTooLong = this.#length > this.#start + (open.size ?? Infinity);
      const mismatch: Problem | undefined =
        this.#mismatch ?? (isTooLong ? { code: 'wrong-size' } : this.#checkOf(open).mismatch());
      const isReached = log.reached(open);
      const problem = problems.get(open) ?? mismatch ?? (isReached ? undefined : { code: 'damaged' });
      if (!problem) await this.#deliver(open);
      else if (this.#hasStreamed) this.#takeSink(open)?.fail(new ProblemError(problem));
      // If 7-Zip sent something else in its place, it may yet be had by asking another way.
      if (problem && isReached) problems.set(open, problem);
    }
    return problems;
  }

  release(): void {
    this.#backlog.release();
  }

  #checkOf(item: SevenZipItem): ItemCheck {
    return (this.#check ??= new ItemCheck(item));
  }

  #add(item: SevenZipItem, part: Buffer): Promise<void> | void {
    const isHeld = this.#index >= this.#firstHeld;
    if (!isHeld) this.#checkOf(item).add(part);
    const sink = this.#sinks.get(item);
    if (!sink) return;
    if (isHeld || !(isStreamed(item) || sink.takesUnverified)) return this.#backlog.add(part);
    this.#hasStreamed = true;
    if (!sink.keepsNothing) this.#borrowed = undefined;
    return sink.write(part);
  }

  /** Delivers the held items, up to the first that may have put the rest out of place. */
  async #deliverHeld(log: RunLog): Promise<void> {
    const held = this.#items.slice(this.#firstHeld);
    const isDoubtful = (item: SevenZipItem): boolean => log.problems.has(item) || !log.reached(item);
    const shortfall = totalSize(this.#items) - this.#length;
    const isOpenEnded = held.at(-1)?.size === undefined;
    // A length that the log does not explain means that some listed size is wrong, and nothing tells which.
    if (shortfall > totalSize(held.filter(isDoubtful)) || (shortfall < 0 && !isOpenEnded)) return;

    for (const item of held) {
      if (item.size === undefined && item !== held.at(-1)) return;
      if (!isDoubtful(item)) await this.#deliver(item);
      else if (shortfall !== 0 || isOpenEnded || !log.reached(item)) return;
      else if (this.#sinks.has(item)) await this.#passOn(item, undefined);
    }
  }

  async #deliver(item: SevenZipItem): Promise<void> {
    const sink = this.#sinks.get(item);
    if (!sink) return;
    if (!sink.file) this.#borrowed = undefined;
    await this.#passOn(item, sink);
    this.#takeSink(item)?.end();
  }

  /** Takes the item's bytes out of the backlog. */
  async #passOn({ size = Infinity }: SevenZipItem, sink: Sink | undefined): Promise<void> {
    for (const part of this.#backlog.take(size)) {
      const writing = sink?.write(part);
      if (writing) await writing;
      if (this.#pacer.isDue()) await this.#pacer.rest();
    }
  }

  #takeSink(item: SevenZipItem): Sink | undefined {
    const sink = this.#sinks.get(item);
    this.#sinks.delete(item);
    return sink;
  }
}
