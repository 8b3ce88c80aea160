import { availableParallelism } from 'node:os';
import type { LineMatch, SearchQuery } from '../../../../shared/inspection';
import type { WorkerKind } from '../../io/worker-pool';
import type { OfficeFormat } from '../documents/identify';
import type { OfficeFile } from '../documents/read-office';
import { DocumentThreads, type ThreadLimits } from '../documents/threads';

const MAX_THREADS = 4;

export interface DocumentMatches {
  readonly matches: readonly LineMatch[];
  /** False if some of its pages could not be read. */
  readonly isWhole: boolean;
}

export interface DocumentOptions {
  readonly locale?: string | undefined;
  /** The time and memory that one document may take. */
  readonly documentLimits?: ThreadLimits | undefined;
}

interface PdfTask {
  readonly bytes: Uint8Array;
  readonly query: SearchQuery;
}

type OfficeTask = OfficeFile & PdfTask;

// PDFs have a worker of their own, so that the others need not load pdf.js.
export const pdfSearchWorker: WorkerKind<PdfTask, DocumentMatches> = { name: 'pdf-search' };
export const officeSearchWorker: WorkerKind<OfficeTask, DocumentMatches> = { name: 'office-search' };

/** Finds a query in several documents at once. Each is searched where it is read, so only matches come back. */
export class DocumentMatcher {
  readonly #query: SearchQuery;
  readonly #locale: string | undefined;
  readonly #pdfThreads: DocumentThreads<PdfTask, DocumentMatches>;
  readonly #officeThreads: DocumentThreads<OfficeTask, DocumentMatches>;
  readonly #running: Set<Promise<unknown>> = new Set();

  constructor(query: SearchQuery, { locale, documentLimits }: DocumentOptions) {
    this.#query = query;
    this.#locale = locale;
    this.#pdfThreads = new DocumentThreads(pdfSearchWorker, documentLimits);
    this.#officeThreads = new DocumentThreads(officeSearchWorker, documentLimits);
  }

  /** Resolves when a thread is free, so that few documents wait in memory. */
  async room(): Promise<void> {
    while (this.#running.size >= Math.min(MAX_THREADS, availableParallelism()))
      await Promise.race(this.#running);
  }

  find(
    format: OfficeFormat | 'pdf',
    bytes: Uint8Array,
    signal: AbortSignal | undefined,
  ): Promise<DocumentMatches> {
    const task = { bytes, query: this.#query };
    const finding =
      format === 'pdf'
        ? this.#pdfThreads.run(task, signal)
        : this.#officeThreads.run({ ...task, format, locale: this.#locale }, signal);
    const ended: Promise<unknown> = Promise.allSettled([finding]).then(() => this.#running.delete(ended));
    this.#running.add(ended);
    return finding;
  }

  async stop(): Promise<void> {
    await Promise.all(this.#running);
    await Promise.all([this.#pdfThreads.close(), this.#officeThreads.close()]);
  }
}
