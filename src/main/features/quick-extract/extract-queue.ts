import { basename, dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import { extractText } from '../../../shared/text/extract';
import { quickExtractText } from '../../../shared/text/quick-extract';
import { pickFolder } from '../../app/pickers';
import type { Job, JobOutcome } from '../../jobs/job';
import { JobBoard } from '../../jobs/job-board';
import { Session } from '../../session/session';
import { finishExtraction, showResults } from './after-extraction';
import { ProgressWindow } from './progress-window';
import { type VolumeSet, VolumeSets } from './volume-sets';

/** Explorer starts a process for each selected volume, and the last can come after the job is over. */
const STRAGGLERS_MS = 3000;

interface Waiting {
  readonly set: VolumeSet;
  readonly destination: string;
}

/** One unbroken run of the queue. */
interface Run {
  session: Session;
  started: number;
  /** What the user chose instead of a read-only folder, so that its other archives need not ask. */
  readonly detours: Map<string, string | undefined>;
  /** The first result in each destination. */
  readonly results: Map<string, string>;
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
      if (this.#sets.expectsMore) await sleep(STRAGGLERS_MS);
    } finally {
      if (--this.#launches === 0) this.#sets.clear();
    }
  }

  async #enqueue(archives: readonly Waiting[]): Promise<void> {
    for (const archive of archives) this.#waiting.push(archive);
    if (archives.length > 0) await (this.#running ??= this.#drain());
  }

  async #drain(): Promise<void> {
    const run: Run = {
      session: new Session(this.#board),
      started: 0,
      detours: new Map(),
      results: new Map(),
    };
    for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) {
      // An archive that brings its worker down must not take the others with it.
      if (!run.session.isOpen) run.session = new Session(this.#board);
      await this.#runJob(run, next);
      next.set.isDone = true;
    }
    this.#running = undefined;
    await Promise.all([run.session.close(), this.#progress.update()]);
    showResults([...run.results.values()]);
  }

  async #runJob(run: Run, waiting: Waiting): Promise<void> {
    const name = basename(waiting.set.path);
    const title = quickExtractText.extracting(name, ++run.started, run.started + this.#waiting.length);
    await this.#board.run({ title, failed: extractText.notExtracted(name) }, (job) => {
      job.signal.addEventListener('abort', () => this.#dropWaiting());
      return this.#extract(run, job, waiting.set.path, waiting.destination);
    });
  }

  async #extract(run: Run, job: Job, path: string, destination: string): Promise<JobOutcome | undefined> {
    const extracted = await run.session.call('extractWhole', { path, destination }, job);
    if (extracted === 'read-only') {
      const detour = await this.#detour(run, job, destination);
      return detour === undefined ? undefined : this.#extract(run, job, path, detour);
    }
    const [result] = extracted.report.results;
    if (result !== undefined && !run.results.has(destination)) run.results.set(destination, result);
    return finishExtraction(basename(path), extracted);
  }

  async #detour({ detours }: Run, job: Job, folder: string): Promise<string | undefined> {
    if (detours.has(folder)) return detours.get(folder);
    const offer = {
      title: extractText.readOnlyFolder(basename(folder) || folder),
      message: extractText.readOnlyFolderMessage,
      choices: [extractText.chooseFolder],
    };
    let chosen: string | undefined;
    do
      chosen =
        (await this.#board.choose(offer, job.signal)) && (await this.#chooseFolder(app.getPath('home')));
    while (chosen !== undefined && (chosen === folder || detours.has(chosen)));
    detours.set(folder, chosen);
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
