import { closeSync } from 'node:fs';
import { ProblemError, throwIfCancelled } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { makeOwnedFolder, sweepOwnedFolders } from '../../disk/owned-folder';
import { removeTree } from '../../disk/remove';
import { readAhead } from '../../io/read-ahead';
import { openNamelessFile } from '../../io/spool';
import type { Sink } from '../../reading/sink';
import { scratchRoot } from '../../runtime';
import { startSevenZip, type SevenZipProcess } from '../../seven-zip';
import { targetArguments, type SevenZipItem, type Target } from './item';
import { Journal } from './journal';
import { problemInMessage } from './messages';
import { filterArguments, type ItemFilter } from './item-filter';
import { Splitter } from './splitter';

const LIST_FOLDER = 'names';
/** About what 7-Zip decodes while a large archive is being listed. */
const HEAD_START = 48 * 1024 * 1024;

/** One run of 7-Zip that decodes to a pipe. It may be started before its items are known. */
export class Run {
  readonly #journalFd: number = openNamelessFile();
  readonly #stopper: AbortController = new AbortController();
  readonly #process: SevenZipProcess;
  readonly #output: Chunks | undefined;
  #listFolder: string | undefined;

  /** With no selection, it decodes everything. */
  constructor(target: Target, selection: ItemFilter | undefined, password: string | Buffer | undefined) {
    const folder = (): string => (this.#listFolder ??= makeOwnedFolder(scratchRoot(), LIST_FOLDER));
    const names = selection ? filterArguments(selection, folder) : [];
    const args = ['x', '-so', '-y', '-bb1', '-bso2', '-bsp0', ...names, ...targetArguments(target)];
    this.#process = startSevenZip(args, { password, stderr: this.#journalFd, signal: this.#stopper.signal });
    // Node drops what a child wrote if nobody listens by the time it exits.
    this.#output = this.#process.child.stdout
      ? readAhead(this.#process.child.stdout, selection ? undefined : HEAD_START)
      : undefined;
  }

  /**
   * Splits the output by the listed sizes, and resolves to the items found bad. Items are taken out
   * of `sinks` as they are settled; those that remain have not been written to.
   */
  async deliver(
    expected: readonly SevenZipItem[],
    sinks: Map<SevenZipItem, Sink>,
    signal: AbortSignal,
  ): Promise<Journal['problems']> {
    const journal = new Journal(this.#journalFd, expected);
    const splitter = new Splitter(expected, journal, sinks);
    const stop = (): void => this.#stopper.abort();
    signal.addEventListener('abort', stop);
    try {
      throwIfCancelled(signal);
      for await (const chunk of this.#output ?? []) {
        throwIfCancelled(signal);
        journal.catchUp();
        await splitter.take(chunk);
        // Out of step after damage, it runs on only to tell which other items are bad.
        if (sinks.size === 0 || (journal.lostStep && !splitter.inStep)) return journal.problems;
      }
      const code = await this.#process.exited;
      journal.catchUp();
      const gaveUp =
        code !== 0 && journal.complaints !== '' && journal.problems.size === 0 && !splitter.hasAll();
      if (code > 2 || gaveUp)
        throw new ProblemError(problemInMessage(journal.complaints) ?? { code: 'decoder-failed' });
      splitter.finish();
      return journal.problems;
    } finally {
      signal.removeEventListener('abort', stop);
      await this.close();
    }
  }

  async close(): Promise<void> {
    this.#stopper.abort();
    await this.#process.exited.catch(() => undefined);
    closeSync(this.#journalFd);
    if (!this.#listFolder) return;
    await Promise.all([removeTree(this.#listFolder), sweepOwnedFolders(scratchRoot(), LIST_FOLDER)]);
  }
}
