import { lstatSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { ExtractReport, Progress } from '../../../shared/extraction';
import type { Selection } from '../../../shared/ipc/ids';
import { removeFileSync } from '../../archive/disk/remove';
import type { Session } from '../../session/session';
import { markOf, recordHandover, setMark } from './handover-record';
import type { SelectionFacts, StagedFile } from './operations';
import { filesFolderOf, filesIn, versionOf } from './staged-files';
import { discardStaging, ensureSweeper, makeStagingFolder } from './staging-area';

// How long the files outlast their archive, for a receiver that has yet to read them or to save.
const RETENTION_MS = 10 * 60_000;
const RETENTION_IF_DECRYPTED_MS = 30_000;

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** One selection, extracted into the staging area. */
export class Staging {
  readonly facts: SelectionFacts;
  readonly folder: string;
  /** Its `results` are the selected items. They may be handed over only if nothing failed. */
  readonly report: Promise<ExtractReport>;
  /** The files as they were extracted, by their paths from the folder of files. */
  originals: ReadonlyMap<string, StagedFile> = new Map();
  isHandedOver: boolean = false;
  /** Another program has saved one of its files. */
  isEdited: boolean = false;
  onProgress: ((progress: Progress) => void) | undefined;
  readonly #abort: AbortController = new AbortController();
  readonly released: AbortSignal = this.#abort.signal;
  readonly #securedEdits: Map<string, string> = new Map();
  /** Empty while it runs, and unset if it failed. */
  #results: readonly string[] | undefined = [];

  constructor(session: Session, selection: Selection, facts: SelectionFacts) {
    this.facts = facts;
    this.folder = makeStagingFolder(facts.isEncrypted);
    if (facts.isEncrypted) ensureSweeper();
    this.report = session
      .call(
        'stage',
        { selection, destination: filesFolderOf(this.folder) },
        { signal: this.released, onProgress: (progress) => this.onProgress?.(progress) },
      )
      .then(({ report, files }) => {
        this.#results = report.failures.length === 0 ? report.results : undefined;
        this.originals = files;
        return report;
      });
    this.report.catch(() => (this.#results = undefined));
  }

  /** It is running, or its items are complete and no receiver has changed, moved or added to them. */
  async isUsable(): Promise<boolean> {
    const results = this.#results;
    if (this.released.aborted || !results?.every(exists)) return false;
    if (!this.isHandedOver) return true;
    const root = filesFolderOf(this.folder);
    const files = await filesIn(root);
    const isInResult = (path: string): boolean =>
      results.some((result) => join(root, path).startsWith(result + sep));
    return (
      [...files.keys()].every((path) => this.originals.has(path) || !isInResult(path)) &&
      [...this.originals].every(([path, { version }]) => {
        const stats = files.get(path);
        return stats && versionOf(stats) === version;
      })
    );
  }

  /** Call before another program learns the paths. */
  handOver(): void {
    if (this.isHandedOver) return;
    this.#record();
    removeFileSync(markOf(this.folder, 'private'));
    this.isHandedOver = true;
    ensureSweeper();
  }

  /** This version of a changed file is in the archive, or kept separately. */
  markSecured(path: string, version: string): void {
    if (this.released.aborted) return;
    this.#securedEdits.set(path, version);
    try {
      this.#record();
    } catch {
      // The earlier record stands, which at worst rescues a change that was safe already.
    }
  }

  /** Stops it. Files that were handed over pass to the sweeper, and others go at once. */
  release(): void {
    if (this.released.aborted) return;
    this.#abort.abort();
    if (!this.isHandedOver) return discardStaging(this.folder, this.report);
    try {
      setMark(this.folder, 'released');
      ensureSweeper();
    } catch {
      // It is swept once this run is over.
    }
  }

  #record(): void {
    recordHandover(this.folder, {
      patienceMs: this.facts.isEncrypted ? RETENTION_IF_DECRYPTED_MS : RETENTION_MS,
      secured: Array.from(this.originals, ([path, { version }]) => [
        path,
        this.#securedEdits.get(path) ?? version,
      ]),
      rescued: [],
    });
  }
}
