import { setMaxListeners } from 'node:events';
import { basename } from 'node:path';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { ConflictChoice, Progress } from '../../shared/extraction';
import type { Archive, OpenOptions } from '../archive/archive';
import { openArchive } from '../archive/open';
import { resultOf } from '../archive/result';
import type { CallMessage, SessionMessage, SessionSetup } from './messages';
import { OpenArchives } from './open-archives';
import type { SessionServices, OperationContext } from './operation';

const PROGRESS_INTERVAL_MS = 80;

/** Sends a question with a port for its answer. Yields nothing if `signal` aborts first. */
function ask<Answer>(post: (reply: MessagePort) => void, signal?: AbortSignal): Promise<Answer | undefined> {
  if (signal?.aborted) return Promise.resolve(undefined);
  const { port1, port2 } = new MessageChannel();
  const close = (): void => port1.close();
  signal?.addEventListener('abort', close);
  post(port2);
  return new Promise<Answer | undefined>((resolve) => {
    port1.once('message', resolve).once('close', () => resolve(undefined));
  }).finally(() => {
    signal?.removeEventListener('abort', close);
    close();
  });
}

/** The worker's side of a session: it runs operations and keeps what they share. */
export class WorkerSession implements SessionServices {
  readonly archives: OpenArchives;
  readonly #setup: SessionSetup;
  readonly #main: MessagePort;
  readonly #calls: Map<AbortController, Promise<void>> = new Map();
  readonly #jobs: WeakSet<AbortController> = new WeakSet();
  readonly #otherWork: (() => Promise<void> | undefined)[] = [];
  readonly #knownPasswords: string[] = [];
  readonly #cleanUps: (() => Promise<void> | void)[] = [];

  constructor(setup: SessionSetup, main: MessagePort) {
    this.#setup = setup;
    this.#main = main;
    this.archives = new OpenArchives({
      token: setup.token,
      openOptions: (name) => this.openOptions(name),
      publish: (state) => this.#tell({ kind: 'state', state }),
    });
  }

  openOptions(archiveName: string): OpenOptions {
    return {
      keepMacMetadata: this.#setup.keepMacMetadata,
      passwords: {
        known: this.#knownPasswords,
        ask: ({ wasWrong }) =>
          ask<string>((reply) => this.#tell({ kind: 'password', archiveName, wasWrong, reply }, reply)),
        onAccepted: (password) => {
          this.addPassword(password);
          this.#tell({ kind: 'password-accepted', archiveName, password });
        },
      },
    };
  }

  addPassword(password: string): void {
    if (!this.#knownPasswords.includes(password)) this.#knownPasswords.unshift(password);
  }

  onClose(cleanUp: () => Promise<void> | void): void {
    this.#cleanUps.push(cleanUp);
  }

  run(port: MessagePort, isJob: boolean, operation: (context: OperationContext) => unknown): void {
    const abort = new AbortController();
    if (isJob) this.#jobs.add(abort);
    setMaxListeners(0, abort.signal);
    port.once('message', () => abort.abort());
    this.#calls.set(
      abort,
      this.#perform(port, abort.signal, operation).finally(() => this.#calls.delete(abort)),
    );
  }

  otherJob(own: AbortSignal): Promise<void> | undefined {
    const isOther = (abort: AbortController): boolean => abort.signal !== own && !abort.signal.aborted;
    const call = [...this.#calls].find(([abort]) => this.#jobs.has(abort) && isOther(abort))?.[1];
    return this.#otherWork.reduce((found, running) => found ?? running(), call);
  }

  countAsJob(running: () => Promise<void> | undefined): void {
    this.#otherWork.push(running);
  }

  async close(own: AbortSignal): Promise<void> {
    const others = [...this.#calls].filter(([abort]) => abort.signal !== own);
    for (const [abort] of others) abort.abort();
    await Promise.allSettled(others.map(([, ended]) => ended));
    await Promise.allSettled([this.archives.close(), ...this.#cleanUps.map(async (cleanUp) => cleanUp())]);
  }

  async #perform(
    port: MessagePort,
    signal: AbortSignal,
    operation: (context: OperationContext) => unknown,
  ): Promise<void> {
    const post = (message: CallMessage<unknown>, ...transfer: MessagePort[]): void =>
      port.postMessage(message, transfer);
    const opened: Archive[] = [];
    let nextProgressAt = 0;
    const result = await resultOf(() =>
      operation({
        session: this,
        archives: this.archives,
        signal,
        onProgress: (progress: Progress) => {
          if (performance.now() < nextProgressAt) return;
          nextProgressAt = performance.now() + PROGRESS_INTERVAL_MS;
          post({ kind: 'progress', progress });
        },
        onConflict: async (conflict) =>
          (await ask<ConflictChoice>(
            (reply) => post({ kind: 'conflict', conflict, reply }, reply),
            signal,
          )) ?? 'skip',
        send: (name, payload) => post({ kind: 'event', name, payload }),
        openArchive: async (path) => {
          const archive = await openArchive(path, { ...this.openOptions(basename(path)), signal });
          opened.push(archive);
          return archive;
        },
      }),
    );
    await Promise.allSettled(opened.map((archive) => archive.close()));
    post({ kind: 'result', result });
  }

  #tell(message: SessionMessage, ...transfer: MessagePort[]): void {
    this.#main.postMessage(message, transfer);
  }
}
