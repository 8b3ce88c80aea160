import { failure } from '../archive/errors';

/** Waits for work that others share: an abort ends the wait, not the work. */
export async function untilAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  let giveUp = (): void => undefined;
  const aborted = new Promise<never>((_resolve, reject) => (giveUp = () => reject(failure('cancelled'))));
  const ended = Promise.race([work, aborted]);
  if (signal?.aborted) giveUp();
  signal?.addEventListener('abort', giveUp);
  await ended.finally(() => signal?.removeEventListener('abort', giveUp));
}
