import { closeSync, fstatSync } from 'node:fs';
import { ProblemError, throwIfCancelled } from '../../errors';
import { makeOwnedFolder, sweepOwnedFolders } from '../../disk/owned-folder';
import { removeTree } from '../../disk/remove';
import { readVolumes } from '../../io/source';
import { openNamelessFile } from '../../io/spool';
import type { Sink } from '../../reading/sink';
import { scratchRoot } from '../../runtime';
import { startDecoding, type SevenZipDecoding } from '../../seven-zip';
import { sendsBytes, targetArguments, type SevenZipItem, type Target } from './item';
import { RunLog } from './log';
import { problemInMessage } from './messages';
import { filterArguments, type ItemFilter } from './item-filter';
import { Splitter, type Problems } from './splitter';

/** Contents go to standard output, without alternate streams. Each item's name goes to standard error. */
const DECODE = ['x', '-so', '-y', '-sns-', '-bb1', '-bso2', '-bsp0'];
const LIST_FOLDER = 'names';
/** About what 7-Zip decodes while a large archive is being listed. */
const HEAD_START = 48 * 1024 * 1024;

/** One run of 7-Zip that decodes to a pipe. It may be started before its items are known. */
export class Run {
  /** A file, because a pipe would wake this thread for every line. */
  readonly #logFd: number = openNamelessFile();
  readonly #stopper: AbortController = new AbortController();
  readonly #process: SevenZipDecoding;
  #listFolder: string | undefined;

  /** With no filter, it decodes everything. */
  constructor(target: Target, filter: ItemFilter | undefined, password: string | undefined) {
    const folder = (): string => (this.#listFolder ??= makeOwnedFolder(scratchRoot(), LIST_FOLDER));
    const names = filter ? filterArguments(filter, folder) : [];
    const args = [...DECODE, ...names, ...targetArguments(target)];
    this.#process = startDecoding(args, {
      password,
      stderr: this.#logFd,
      signal: this.#stopper.signal,
      packedSize: target.packedSize,
      headStart: filter ? undefined : HEAD_START,
    });
  }

  /**
   * Splits the output among the sinks, and resolves to the items found bad. Items are taken out of
   * `sinks` as they are settled; those that remain have not been written to.
   */
  async deliver(
    expected: readonly SevenZipItem[],
    sinks: Map<SevenZipItem, Sink>,
    knownBad: Problems,
    signal: AbortSignal,
  ): Promise<Problems> {
    const senders = expected.filter(sendsBytes);
    const splitter = new Splitter(senders, sinks, knownBad);
    const stop = (): void => this.#stopper.abort();
    signal.addEventListener('abort', stop);
    try {
      throwIfCancelled(signal);
      for await (const chunk of this.#process.output) {
        throwIfCancelled(signal);
        await splitter.take(chunk);
        if (sinks.size === 0) return new Map();
      }
      const code = await this.#process.exited;
      if (code === 0 && (await splitter.finishIfSound())) return new Map();
      const log = this.#readLog(expected);
      const isUnexplained = code !== 0 && log.problems.size === 0 && !log.isOutOfSync;
      const gaveUp = log.complaints === '' || !senders.every((item) => log.reached(item));
      if (code > 2 || (isUnexplained && gaveUp))
        throw new ProblemError(problemInMessage(log.complaints) ?? { code: 'decoder-failed' });
      return await splitter.finish(log);
    } finally {
      signal.removeEventListener('abort', stop);
      splitter.release();
      await this.close();
    }
  }

  /** Only once 7-Zip has ended: on Windows, reading would move the position at which it writes. */
  #readLog(expected: readonly SevenZipItem[]): RunLog {
    const { size } = fstatSync(this.#logFd);
    return new RunLog(readVolumes([{ path: '', fd: this.#logFd, start: 0, size }], 0, size), expected);
  }

  async close(): Promise<void> {
    this.#stopper.abort();
    await this.#process.stop();
    closeSync(this.#logFd);
    if (!this.#listFolder) return;
    await Promise.all([removeTree(this.#listFolder), sweepOwnedFolders(scratchRoot(), LIST_FOLDER)]);
  }
}
