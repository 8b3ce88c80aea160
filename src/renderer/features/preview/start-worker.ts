import type { WorkerReply } from './workers/serve';

/** A task whose signal aborts before its turn is dropped. */
type Ask<Task, Result> = (
  task: Task,
  options: { readonly signal: AbortSignal; readonly transfer?: Transferable[] },
) => Promise<Result>;

/**
 * Starts `workers/<name>.worker.ts`, until the signal aborts. A decoder can loop for ever on a bad file, so
 * a task that overruns its time ends the thread.
 */
export function startWorker<Task, Result>(
  name: 'markdown' | 'tiff',
  timeLimitMs: number,
  signal: AbortSignal,
): Ask<Task, Result> {
  signal.throwIfAborted();
  const worker = new Worker(new URL(`${name}.worker.js`, location.href), { type: 'module' });
  const { promise: ended, reject } = Promise.withResolvers<never>();
  const end = (): void => reject(new Error(`The ${name} worker has ended`));
  ended.catch(() => worker.terminate());
  signal.addEventListener('abort', end);
  worker.onerror = end;

  async function run(task: Task, transfer: Transferable[]): Promise<Result> {
    const timer = setTimeout(end, timeLimitMs);
    const answered = new Promise<WorkerReply<Result>>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<WorkerReply<Result>>) => resolve(data);
      worker.postMessage(task, transfer);
    });
    const reply = await Promise.race([ended, answered]).finally(() => clearTimeout(timer));
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }

  let previous: Promise<unknown> = Promise.resolve();
  return (task, options) => {
    const result = previous.then(() => {
      options.signal.throwIfAborted();
      return run(task, options.transfer ?? []);
    });
    previous = result.catch(() => undefined);
    return result;
  };
}
