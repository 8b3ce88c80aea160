import { lstatSync } from 'node:fs';
import type { ExtractReport, Progress } from '../../../shared/extraction';
import type { Selection } from '../../../shared/ipc/ids';
import type { Session } from '../../session/session';
import { filesFolderOf, recordHandover, type Handover } from './handover-record';
import type { SelectionFacts } from './operations';
import { makeStagingFolder, removeStagingFolder, startSweeper } from './staging-area';

// How long files that nobody has read are kept for a receiver that may yet do so.
const PATIENCE_MS = 10 * 60_000;
const PATIENCE_IF_DECRYPTED_MS = 30_000;

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** One selection, extracted into the staging area. */
export class Staging {
  readonly facts: SelectionFacts;
  /** Its `results` are the selected items. They may be handed over only if nothing failed. */
  readonly report: Promise<ExtractReport>;
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #folder: string = makeStagingFolder();
  readonly #abort: AbortController = new AbortController();
  #edits: Handover['edits'];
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
    return !this.#abort.signal.aborted && this.#results?.every(exists) === true;
  }

  /** Call before another program learns the paths. */
  handOver(): void {
    startSweeper();
    const patienceMs = this.facts.isEncrypted ? PATIENCE_IF_DECRYPTED_MS : PATIENCE_MS;
    recordHandover(this.#folder, { at: Date.now(), patienceMs, edits: this.#edits });
  }

  /** For a program that may change the files. Changes that nobody secures are copied to `rescueTo`. */
  handOverForEditing(rescueTo: string): void {
    this.#edits ??= { since: Date.now(), rescueTo };
    this.handOver();
  }

  /** The changes so far are safe elsewhere. */
  markSecured(): void {
    this.#edits &&= { ...this.#edits, since: Date.now() };
    this.#renewHandover();
  }

  /** Stops it, and removes its files as soon as nobody is using them. */
  async release(): Promise<void> {
    if (this.#abort.signal.aborted) return;
    this.#abort.abort();
    // An editor may still be at work, so its patience starts only now.
    if (this.#edits) this.#renewHandover();
    await this.report.catch(() => undefined);
    await removeStagingFolder(this.#folder);
  }

  #renewHandover(): void {
    try {
      this.handOver();
    } catch {
      // The earlier record stands, which at worst rescues a change that was safe already.
    }
  }
}
