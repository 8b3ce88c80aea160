/** Gives a buffer of this length, with any contents. */
export type Allocate = (length: number) => Buffer;

export const freshBuffer: Allocate = (length) => Buffer.allocUnsafe(length);

/**
 * Gives the same memory each time, so a buffer is good only until the next call. Fresh memory costs a
 * page fault for every 4 KiB and a garbage collection now and then: more than copying into it does.
 */
export function reusedBuffer(capacity: number): Allocate {
  let memory: Buffer | undefined;
  return (length) =>
    length > capacity
      ? freshBuffer(length)
      : (memory ??= Buffer.allocUnsafeSlow(capacity)).subarray(0, length);
}
