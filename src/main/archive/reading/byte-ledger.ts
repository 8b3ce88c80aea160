import { throwIfCancelled } from '../errors';
import { readRange } from '../io/range';
import type { Source } from '../io/source';

/** What tapes and disks, old file transfers and flash memory fill their last block with. */
const FILLERS: readonly number[] = [0x00, 0x1a, 0xff];

interface ByteRange {
  readonly start: number;
  end: number;
}

/** Whether the bytes are all one filler. */
export function isPadding(bytes: Buffer): boolean {
  return FILLERS.includes(bytes[0] ?? 0) && bytes.subarray(1).equals(bytes.subarray(0, -1));
}

/** Where the padding that begins at `start` ends. */
export async function skipPadding(
  source: Source,
  start: number,
  signal: AbortSignal | undefined,
  end: number = source.size,
): Promise<number> {
  const [filler = 0] = source.read(start, 1);
  if (!FILLERS.includes(filler)) return start;
  let position = start;
  for await (const chunk of readRange(source, start, end)) {
    if (chunk[0] !== filler || !isPadding(chunk))
      return position + chunk.findIndex((byte) => byte !== filler);
    position += chunk.length;
    throwIfCancelled(signal);
  }
  return position;
}

/**
 * Which bytes of an archive's files its format can explain. Whatever a format does not enter here
 * is unread unless it is padding, and the user is told its size.
 */
export class ByteLedger {
  readonly #source: Source;
  readonly #ranges: ByteRange[] = [];
  #passedOver: number = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Records headers, entries' data, or a known stub or signature. Ranges may overlap and come in any order. */
  account(start: number, end: number): void {
    if (end <= start) return;
    const last = this.#ranges.at(-1);
    if (last && start >= last.start && start <= last.end) last.end = Math.max(last.end, end);
    else this.#ranges.push({ start, end });
  }

  /** Records unread bytes that are no range of the source, such as junk inside a decoded stream. */
  passOver(length: number): void {
    this.#passedOver += length;
  }

  /** The volumes that hold any byte that was entered. */
  consumedVolumes(): string[] {
    return this.#source.volumes
      .filter(({ start, size }) =>
        this.#ranges.some((range) => range.start < start + size && range.end > start),
      )
      .map(({ path }) => path);
  }

  /** Where the last range that was entered ends. */
  get end(): number {
    return this.#ranges.reduce((last, { end }) => Math.max(last, end), 0);
  }

  /** Counts up to `size`, which is where the archive's own files end. */
  async countUnread(signal: AbortSignal | undefined, size: number): Promise<number> {
    let unread = this.#passedOver;
    for (const { start, end } of this.#gaps(size)) {
      unread += end - (await skipPadding(this.#source, start, signal, end));
    }
    return unread;
  }

  *#gaps(size: number): Generator<ByteRange> {
    let reached = 0;
    for (const { start, end } of this.#ranges.sort((a, b) => a.start - b.start)) {
      if (reached < Math.min(start, size)) yield { start: reached, end: Math.min(start, size) };
      reached = Math.max(reached, end);
    }
    if (reached < size) yield { start: reached, end: size };
  }
}
