import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';

export interface ViewListener {
  /** A reader got an error for this entry. */
  readonly onFailure: (problem: Problem) => void;
  /** Something is shown under another name, or not at all. */
  readonly onNotice: (problem: Problem) => void;
}

/** The kernel tries a failed read again, and so do programs. */
const SAME_FAILURE_MS = 2000;

/** What programs have done with a view, from which its owner tells when it may go. */
export class ViewUsage {
  openFiles: number = 0;
  /** When a file was last opened or closed, or a folder listed, by `performance.now()`. */
  lastUsedAt: number = -Infinity;
  readonly #opened: Set<Entry> = new Set();
  readonly #failedAt: Map<Entry, number> = new Map();
  readonly #listener: ViewListener;

  constructor(listener: ViewListener) {
    this.#listener = listener;
  }

  /** How many different files were opened. */
  get filesOpened(): number {
    return this.#opened.size;
  }

  touch(): void {
    this.lastUsedAt = performance.now();
  }

  /** Returns what to call when the file is closed. */
  open(file: Entry): () => void {
    this.#opened.add(file);
    this.openFiles++;
    this.touch();
    return () => {
      this.openFiles--;
      this.touch();
    };
  }

  fail(entry: Entry, problem: Problem): void {
    // The program closed the file, which cancelled its reads.
    if (problem.code === 'cancelled') return;
    const isRepeat = performance.now() - (this.#failedAt.get(entry) ?? -Infinity) < SAME_FAILURE_MS;
    this.#failedAt.set(entry, performance.now());
    // The user may retry the copy, so the file no longer counts as opened.
    this.#opened.delete(entry);
    if (!isRepeat) this.#listener.onFailure(problem);
  }
}
