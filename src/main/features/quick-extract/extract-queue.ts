import { basename, dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import type { Problem } from '../../../shared/problem';
import { extractText } from '../../../shared/text/extract';
import { quickExtractText } from '../../../shared/text/quick-extract';
import { pickFolder } from '../../app/pickers';
import { failure, problemOf } from '../../archive/errors';
import { folderName } from '../../jobs/extraction-outcome';
import { toneOf, type Job } from '../../jobs/job';
import { JobBoard } from '../../jobs/job-board';
import { Session } from '../../session/session';
import { stores } from '../../stores/stores';
import { notify, showResults, trashArchive } from './after-extraction';
import { Batch } from './batch';
import { ProgressWindow } from './progress-window';
import { type VolumeSet, VolumeSets } from './volume-sets';

/** Explorer starts a process for each selected volume, and the last can come after the job is over. */
const LATE_VOLUMES_MS = 3000;

interface Waiting {
  readonly set: VolumeSet;
  readonly destination: string;
}

/** One unbroken run of the queue. */
interface Run {
  session: Session;
  readonly batch: Batch;
  /** Those that failed, for Try Again. */
  readonly failed: Waiting[];
  /** What the user chose instead of a read-only folder, so that its other archives need not ask. */
  readonly substitutes: Map<string, string | undefined>;
}

/** "Extract here" and "Extract to…": every archive that any launch names, one after another. */
export class ExtractQueue {
  readonly #board: JobBoard = new JobBoard();
  readonly #progress: ProgressWindow = new ProgressWindow(this.#board, () => this.#dropWaiting());
  readonly #sets: VolumeSets = new VolumeSets();
  readonly #waiting: Waiting[] = [];
  #running: Promise<void> | undefined;
  #choosing: Promise<string | undefined> | undefined;
  #launches: number = 0;

  constructor() {
    app.once('will-quit', () => this.#dropWaiting());
  }

  /** Starts at once, also before the app is ready. Resolves when the queue has run dry. */
  extractHere(paths: readonly string[]): Promise<void> {
    return this.#take(paths, (sets) =>
      this.#enqueue(sets.map((set) => ({ set, destination: dirname(set.path) }))),
    );
  }

  /** Archives that arrive while the folder is being chosen go there too. */
  extractTo(paths: readonly string[]): Promise<void> {
    return this.#take(paths, async (sets) => {
      if (!sets[0]) return;
      this.#choosing ??= this.#chooseFolder(dirname(sets[0].path)).finally(
        () => (this.#choosing = undefined),
      );
      const destination = await this.#choosing;
      if (destination !== undefined) await this.#enqueue(sets.map((set) => ({ set, destination })));
      else for (const set of sets) set.isDone = true;
    });
  }

  async #take(paths: readonly string[], extract: (sets: VolumeSet[]) => Promise<void>): Promise<void> {
    this.#launches++;
    try {
      await extract(paths.flatMap((path) => this.#sets.claim(path) ?? []));
      if (this.#sets.expectsMore) await sleep(LATE_VOLUMES_MS);
    } finally {
      if (--this.#launches === 0) this.#sets.clear();
    }
  }

  async #enqueue(archives: readonly Waiting[]): Promise<void> {
    for (const archive of archives) this.#waiting.push(archive);
    if (archives.length > 0) await (this.#running ??= this.#drain());
  }

  async #drain(): Promise<void> {
    while (this.#waiting.length > 0) await this.#runBatch();
    this.#running = undefined;
    await this.#progress.update();
  }

  async #runBatch(): Promise<void> {
    const board = this.#board;
    const run: Run = {
      session: new Session(board),
      batch: new Batch(board),
      failed: [],
      substitutes: new Map(),
    };
    const retry = (): Promise<void> => this.#enqueue(run.failed);
    const shown = await board.run({ title: '', failed: quickExtractText.notStarted, retry }, async (job) => {
      job.signal.addEventListener('abort', () => this.#dropWaiting());
      for (let next; !job.signal.aborted && (next = this.#waiting.shift());) {
        const position = run.batch.size + 1;
        job.retitle(
          quickExtractText.extracting(basename(next.set.path), position, position + this.#waiting.length),
        );
        // An archive that brings its worker down must not take the others with it.
        if (!run.session.isOpen) run.session = new Session(board);
        await this.#extract(run, job, next).catch(
          (error: unknown) => job.signal.aborted || this.#noteFailure(run, next, problemOf(error)),
        );
        next.set.isDone = true;
      }
      const outcome = run.batch.outcome();
      return outcome && toneOf(outcome) !== 'success' ? outcome : undefined;
    });
    // The notification is sent after the job has ended, or the job's window would open during the wait for
    // it.
    const unreported = shown ? undefined : run.batch.outcome();
    if (unreported && !(await notify(unreported, run.batch.size > 1)))
      await board.run({ title: unreported.summary, failed: unreported.summary }, () =>
        Promise.resolve(unreported),
      );
    await run.session.close();
    showResults([...run.batch.results.values()]);
  }

  async #extract(run: Run, job: Job, { set, destination }: Waiting): Promise<void> {
    const { trashAfterExtract } = stores.settings.value;
    const { path } = set;
    const extracted = await run.session.call(
      'extractWhole',
      { path, destination, flush: trashAfterExtract },
      job,
    );
    if (extracted === 'read-only') {
      const substitute = await this.#substitute(run, job, destination);
      if (substitute === undefined) throw failure('cancelled');
      return this.#extract(run, job, { set, destination: substitute });
    }
    if (extracted.report.failures.length > 0) run.failed.push({ set, destination });
    run.batch.addReport(
      path,
      destination,
      trashAfterExtract ? await trashArchive(extracted) : extracted.report,
    );
  }

  #noteFailure({ batch, failed }: Run, waiting: Waiting, problem: Problem): void {
    // Declining the password of a lone archive is not reported as a failure. In a batch it is, so that the
    // count is right.
    const isAlone = batch.size === 0 && this.#waiting.length === 0;
    if (problem.code === 'cancelled' || (problem.code === 'password-needed' && isAlone)) return;
    batch.addFailure(waiting.set.path, problem);
    failed.push(waiting);
  }

  async #substitute({ substitutes }: Run, job: Job, folder: string): Promise<string | undefined> {
    if (substitutes.has(folder)) return substitutes.get(folder);
    const offer = {
      title: extractText.readOnlyFolder(folderName(folder)),
      message: extractText.readOnlyFolderMessage,
      choices: [extractText.chooseFolder],
    };
    let chosen: string | undefined;
    do
      chosen = (await this.#board.confirm(offer, job.signal))
        ? await this.#chooseFolder(app.getPath('home'))
        : undefined;
    while (chosen !== undefined && (chosen === folder || substitutes.has(chosen)));
    substitutes.set(folder, chosen);
    return chosen;
  }

  async #chooseFolder(defaultPath: string): Promise<string | undefined> {
    await app.whenReady();
    const options = {
      title: extractText.extractToTitle,
      buttonLabel: extractText.extractButton,
      defaultPath,
    };
    return pickFolder(this.#progress.window, options);
  }

  #dropWaiting(): void {
    for (const { set } of this.#waiting.splice(0)) set.isDone = true;
  }
}
