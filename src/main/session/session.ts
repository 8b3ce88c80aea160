import { randomBytes } from 'node:crypto';
import { MessageChannel, Worker } from 'node:worker_threads';
import { describeError } from '../../shared/describe-error';
import type { Conflict, ConflictChoice, Progress } from '../../shared/extraction';
import type { ArchiveState } from '../../shared/ipc/browse';
import type { EventName, Events } from '../../shared/ipc/contract';
import type { JobId } from '../../shared/ipc/ids';
import type { Problem } from '../../shared/problem';
import { log } from '../app/log';
import { failure, ProblemError, throwIfCancelled } from '../archive/errors';
import { workerScript } from '../archive/runtime';
import type { JobBoard } from '../jobs/job-board';
import type { CallMessage, SessionMessage, SessionSetup } from '../session-worker/messages';
import type { Call, Input, OperationName, Output } from '../session-worker/operation-table';
import { stores } from '../stores/stores';
import { PasswordPrompt } from './password-prompt';

/** A `Job` is one of these, and so is the `Caller` of an IPC handler. */
export interface CallOptions {
  /** Only a job has one. The archive is not changed while a job works on it. */
  readonly id?: JobId;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Without it, both files are kept. */
  readonly onConflict?: (conflict: Conflict) => Promise<ConflictChoice>;
  /** Receives what the operation `send`s. */
  readonly send?: <Name extends EventName>(name: Name, payload: Events[Name]) => void;
}

/** How long a worker may take to tidy up before it is stopped regardless. */
const CLOSING_GRACE_MS = 30_000;

const CRASH: Problem = { code: 'session-failed' };

const running = new Set<Session>();

interface Thread {
  readonly token: string;
  readonly worker: Worker;
}

let spare: Thread | undefined;

function startThread(): Thread {
  const { keepMacMetadata } = stores.settings.value;
  const workerData: SessionSetup = { token: randomBytes(6).toString('hex'), keepMacMetadata };
  const worker = new Worker(workerScript('start-session'), { workerData });
  worker.on('error', (error) => log('error', `A session crashed: ${describeError(error)}`));
  worker.on('exit', () => {
    if (spare?.worker === worker) spare = undefined;
  });
  return { token: workerData.token, worker };
}

/** Starts the next session's thread now. It may be called before the app is ready, while a core is idle. */
export function prepareSession(): void {
  spare ??= startThread();
}

/** A worker thread that holds an open archive and does all work on it, as seen from the main thread. */
export class Session {
  readonly token: string;
  readonly #worker: Worker;
  readonly #ended: AbortController = new AbortController();
  readonly #passwords: PasswordPrompt;
  readonly #workOutlivingClose: Promise<void>[] = [];
  #closing: Promise<void> | undefined;

  /** Passwords are asked for on `board`. */
  constructor(
    board: JobBoard,
    onState?: (state: ArchiveState) => void,
    onCrash?: (problem: Problem) => void,
  ) {
    ({ token: this.token, worker: this.#worker } = spare ?? startThread());
    spare = undefined;
    this.#passwords = new PasswordPrompt(board, this.#ended.signal);
    this.#worker.on('message', (message: SessionMessage) => {
      if (message.kind === 'log') log(message.level, message.text);
      else if (message.kind !== 'state') this.#passwords.serve(message);
      else if (!this.#closing) onState?.(message.state);
    });
    this.#worker.on('exit', (code) => {
      this.#ended.abort();
      running.delete(this);
      if (this.#closing) return;
      log('error', `A session ended unasked, with code ${code}`);
      onCrash?.(CRASH);
    });
    running.add(this);
  }

  /** Aborted as soon as the session starts to close. */
  get ended(): AbortSignal {
    return this.#ended.signal;
  }

  get isOpen(): boolean {
    return !this.#ended.signal.aborted;
  }

  /** Runs an operation on the worker. Rejects with a `ProblemError`. */
  async call<Name extends OperationName>(
    name: Name,
    input: Input<Name>,
    options: CallOptions = {},
  ): Promise<Output<Name>> {
    throwIfCancelled(options.signal);
    if (!this.isOpen) throw failure('archive-closed');
    return this.#post(name, input, options);
  }

  /**
   * Keeps the thread and its archive open until `work` ends, even after `close`. The `call` that it is given
   * still works then.
   */
  keepOpenFor(work: (call: Session['call']) => Promise<void>): Promise<void> {
    const done = work((name, input, options = {}) =>
      running.has(this) && !options.signal?.aborted
        ? this.#post(name, input, options)
        : Promise.reject(failure('archive-closed')),
    );
    this.#workOutlivingClose.push(done);
    return done;
  }

  /** Cancels its calls, lets them tidy up, and frees the thread with all that it holds. */
  close(): Promise<void> {
    return (this.#closing ??= this.#stop());
  }

  async #stop(): Promise<void> {
    this.#ended.abort();
    await Promise.allSettled(this.#workOutlivingClose);
    const timer = setTimeout(() => void this.#worker.terminate(), CLOSING_GRACE_MS);
    if (running.has(this)) await this.#post('close', undefined, {}).catch(() => undefined);
    clearTimeout(timer);
    await this.#worker.terminate();
  }

  #post<Name extends OperationName>(
    name: Name,
    input: Input<Name>,
    options: CallOptions,
  ): Promise<Output<Name>> {
    const { port1: port, port2 } = new MessageChannel();
    const cancel = (): void => port.postMessage('cancel');
    const call: Call<Name> = { name, input, isJob: options.id !== undefined, port: port2 };
    this.#worker.postMessage(call, [port2]);
    options.signal?.addEventListener('abort', cancel);
    return new Promise<Output<Name>>((resolve, reject) => {
      port.on('close', () => reject(this.#closing ? failure('archive-closed') : new ProblemError(CRASH)));
      port.on('message', (message: CallMessage<Output<Name>>) => {
        switch (message.kind) {
          case 'progress':
            return options.onProgress?.(message.progress);
          case 'event':
            return options.send?.(message.name, message.payload);
          case 'conflict':
            return void Promise.resolve(options.onConflict?.(message.conflict) ?? 'rename').then((choice) =>
              message.reply.postMessage(choice),
            );
          case 'result':
            return message.result.ok
              ? resolve(message.result.value)
              : reject(new ProblemError(message.result.problem));
        }
      });
    }).finally(() => {
      options.signal?.removeEventListener('abort', cancel);
      port.close();
    });
  }
}

/** For work that needs a thread but no browsing, such as creating an archive. */
export async function withSession<Value>(
  board: JobBoard,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const session = new Session(board);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}

export const isOpenSession = (token: string): boolean =>
  [...running].some((session) => session.token === token && session.isOpen);

/** To be awaited before the process ends, so that no half-done work stays on disk. */
export async function closeAllSessions(): Promise<void> {
  await Promise.all([...running].map((session) => session.close()));
}
