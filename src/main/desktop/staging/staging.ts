import { existsSync } from 'node:fs';
import type { ExtractReport, Progress } from '../../../shared/extraction';
import type { Selection } from '../../../shared/ipc/ids';
import type { SelectionFacts } from '../../sessions/operations/desktop';
import type { Session } from '../../sessions/session';
import { makeStagingFolder, removeStagingFolder, startSweeper } from './staging-area';
import { filesFolderOf, recordHandover } from './sweep';

// How long files that nobody has read are kept for a receiver that may yet do so.
const PATIENCE_MS = 10 * 60_000;
const PATIENCE_IF_DECRYPTED_MS = 30_000;

/** One selection, extracted into the staging area. */
export class Staging {
  readonly facts: SelectionFacts;
  /** Its `results` are the selected items. They may be handed over only if nothing failed. */
  readonly report: Promise<ExtractReport>;
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #folder: string = makeStagingFolder();
  readonly #abort: AbortController = new AbortController();
  #rescueTo: string | undefined;
  /** Empty while it runs, and unset if it failed. */
  #results: readonly string[] | undefined = [];

  constructor(session: Session, selection: Selection, facts: SelectionFacts) {
    this.facts = facts;
    if (facts.isEncrypted) startSweeper();
    this.report = session.call(
      'stage',
      { selection, destination: filesFolderOf(this.#folder) },
      { signal: this.#abort.signal, onProgress: (progress) => this.onProgress?.(progress) },
    );
    this.report.then(
      ({ failures, results }) => (this.#results = failures.length === 0 ? results : undefined),
      () => (this.#results = undefined),
    );
  }

  /** It is running, or its files are complete and the last receiver did not move them away. */
  get isUsable(): boolean {
    return !this.#abort.signal.aborted && this.#results?.every((path) => existsSync(path)) === true;
  }

  /** Call before another program learns the paths. `rescueTo` is for files that it may change. */
  async handOver(rescueTo?: string): Promise<void> {
    this.#rescueTo = rescueTo;
    startSweeper();
    const patienceMs = this.facts.isEncrypted ? PATIENCE_IF_DECRYPTED_MS : PATIENCE_MS;
    await recordHandover(this.#folder, { at: Date.now(), patienceMs, rescueTo });
  }

  /** Stops it, and removes its files as soon as nobody is using them. */
  async release(): Promise<void> {
    if (this.#abort.signal.aborted) return;
    this.#abort.abort();
    await this.report.catch(() => undefined);
    // Changes up to now were offered to the archive, so only later ones need rescuing.
    if (this.#rescueTo !== undefined) await this.handOver(this.#rescueTo).catch(() => undefined);
    await removeStagingFolder(this.#folder);
  }
}
