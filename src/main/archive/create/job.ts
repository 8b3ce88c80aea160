import type { Progress } from '../../../shared/extraction';
import type { Problem } from '../../../shared/problem';
import { type Level, traitsOf, type WriteSettings } from '../../../shared/writing';
import { throwIfCancelled } from '../errors';
import { Pacer } from '../io/pacer';
import { type ContainerRules, containerRulesFor } from './container-rules';
import type { Checksum, InputItem } from './items';

export interface ProgressOptions {
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The rest of the progress bar is for reading the result back. */
const WRITING_SHARE = 0.85;
const REPORT_EVERY_MS = 50;

/** One run of a writer or an editor: what was asked for, and how it is going. */
export class WriteJob {
  settings: WriteSettings;
  readonly #name: string;
  readonly level: Level;
  readonly signal: AbortSignal | undefined;
  /** Each is an item that had to be left out. */
  readonly failures: Problem[] = [];
  readonly notices: Problem[] = [];
  /** The contents that went in, for the read-back to find again. */
  readonly written: Map<string, Checksum> = new Map();
  /** The files that the writer has already verified. `isReadBack` is set if it verified the whole archive. */
  readonly filesReadBack: Set<string> = new Set();
  isReadBack: boolean = false;
  comment: string | undefined;
  totalBytes: number | undefined;
  /** In an edit, the share of `totalBytes` that is the original archive. */
  originalBytes: number = 0;
  bytes: number = 0;
  /** The files and links that the archive gained. */
  files: number = 0;

  readonly #onProgress: ProgressOptions['onProgress'];
  readonly #pacer: Pacer = new Pacer();
  #reportedAt: number = -Infinity;
  #copiedBytes: number = 0;

  /** `name` is that of the archive, whose extension may bring rules with it. */
  constructor(name: string, settings: WriteSettings, options: ProgressOptions) {
    const { type, level = 'normal' } = settings;
    this.#name = name;
    this.settings = settings;
    this.level = level === 'store' && !traitsOf[type].stores ? 'fast' : level;
    if (this.level !== level) this.notices.push({ code: 'cannot-store', detail: type });
    this.signal = options.signal;
    this.#onProgress = options.onProgress;
  }

  get container(): ContainerRules | undefined {
    return containerRulesFor(this.#name, this.settings);
  }

  stored(item: InputItem, checksum?: Checksum): void {
    if (item.type !== 'directory') this.files++;
    if (checksum) this.written.set(item.path, checksum);
  }

  advance(bytes: number): void {
    this.bytes += bytes;
    this.#report(this.totalBytes ? Math.min(1, this.bytes / this.totalBytes) * WRITING_SHARE : undefined);
  }

  /** Reports progress as a fraction from 0 to 1, for work that cannot count bytes. */
  reach(fraction: number): void {
    this.advance(Math.max(0, Math.round(fraction * (this.totalBytes ?? 0)) - this.bytes));
  }

  /** How far an edit has come through the original, from 0 to 1. */
  copied(fraction: number): void {
    const more = Math.max(0, Math.round(fraction * this.originalBytes) - this.#copiedBytes);
    this.#copiedBytes += more;
    this.advance(more);
  }

  verified(fraction: number): void {
    this.#report(WRITING_SHARE + fraction * (1 - WRITING_SHARE));
  }

  /** Whether `yieldOrCancel` has anything to do. Asking first saves a small item a promise. */
  get mustYield(): boolean {
    return this.#pacer.isDue() || this.signal?.aborted === true;
  }

  /** Yields to the event loop during long synchronous work, and throws if the job was cancelled. */
  async yieldOrCancel(): Promise<void> {
    if (this.#pacer.isDue()) await this.#pacer.rest();
    throwIfCancelled(this.signal);
  }

  #report(fraction: number | undefined): void {
    if (!this.#onProgress || performance.now() - this.#reportedAt < REPORT_EVERY_MS) return;
    this.#reportedAt = performance.now();
    this.#onProgress({ bytes: this.bytes, totalBytes: this.totalBytes, entries: this.files, fraction });
  }
}
