import { NO_BYTES, type Chunks } from '../io/chunks';

/** Enough to recognise anything: an ISO image has its signature past 32 KiB. */
const HEAD_BYTES = 64 * 1024;

/** Contents whose beginning can be looked at before deciding how to read them. */
export interface Peeked {
  /** The first 64 KiB or more, or everything. */
  readonly head: Buffer;
  /** The head is all there is, and it has been verified. */
  readonly complete: boolean;
  /** Everything, head included. Can be read once. */
  readonly chunks: Chunks;
}

/** Reads the head of `chunks` and hands it to `use`. What `use` leaves unread is given up. */
export async function peek<T>(chunks: Chunks, use: (contents: Peeked) => Promise<T>): Promise<T> {
  const source = chunks[Symbol.asyncIterator]();
  try {
    const parts: Buffer[] = [];
    let complete = false;
    for (let length = 0; length < HEAD_BYTES && !complete;) {
      const next = await source.next();
      if (next.done) complete = true;
      else {
        parts.push(next.value);
        length += next.value.length;
      }
    }
    const head = parts.length > 1 ? Buffer.concat(parts) : (parts[0] ?? NO_BYTES);
    return await use({ head, complete, chunks: replay(head, source) });
  } finally {
    await source.return?.();
  }
}

async function* replay(head: Buffer, rest: AsyncIterator<Buffer>): Chunks {
  yield head;
  for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
}
