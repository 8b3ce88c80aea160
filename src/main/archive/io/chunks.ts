/** Bytes in pieces. A yielded buffer belongs to the receiver, and is not written to again unless that gives it back. */
export type Chunks = AsyncIterable<Buffer>;

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Reads up to `limit` bytes into memory, then leaves the rest unread. */
export async function collect(chunks: Chunks, limit: number = Infinity): Promise<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length > limit) break;
  }
  return parts.length === 1 && parts[0]
    ? parts[0].subarray(0, limit)
    : Buffer.concat(parts, Math.min(length, limit));
}

/** Chunks that are passed over come out empty, so that the reader can still leave between them. */
export async function* withoutFirst<Result>(
  length: number,
  chunks: AsyncIterator<Buffer, Result>,
): AsyncGenerator<Buffer, Result> {
  try {
    for (let left = length; ;) {
      const step = await chunks.next();
      if (step.done) return step.value;
      yield step.value.subarray(left);
      left = Math.max(0, left - step.value.length);
    }
  } finally {
    await chunks.return?.();
  }
}

export function startsWith(bytes: Buffer, magic: string, at: number = 0): boolean {
  return bytes.toString('latin1', at, at + magic.length) === magic;
}

const ZEROS = Buffer.alloc(1024 * 1024);

/** The zeros of a sparse file's hole. A writer that knows them by `isHole` can leave a hole too. */
export function* hole(length: number): Generator<Buffer> {
  for (let left = length; left > 0; left -= ZEROS.length) yield ZEROS.subarray(0, left);
}

export const isHole = (chunk: Buffer): boolean => chunk.buffer === ZEROS.buffer;
