import type { Problem } from '../../../shared/problem';
import type { Archive, Entry } from '../archive';
import { failure, ProblemError, problemOf } from '../errors';
import type { OpenFile } from './nodes';
import { OrderedReader } from './ordered-reader';
import type { ViewUsage } from './view-usage';

/** A paused decoder and its spool are kept this long after the last file was closed. */
const PASS_KEPT_MS = 60_000;
/** Once the password was declined, a copy fails file after file. Only an attempt after a pause asks again. */
const ASK_AGAIN_AFTER_MS = 3000;

/** The user did not give the password. */
export const isRefusal = ({ code }: Problem): boolean =>
  code === 'password-needed' || code === 'wrong-password';

const contentsOf = (entry: Entry): Entry => entry.hardLinkTo ?? entry;

/** The contents of a view's files. */
export class ViewFiles {
  readonly #archive: Archive;
  readonly #entries: readonly Entry[];
  readonly #usage: ViewUsage;
  readonly #measured: Map<Entry, Promise<number>> = new Map();
  /** Where reaching an entry costs a pass over others, one reader serves them all. */
  #shared: Promise<OrderedReader> | undefined;
  #sharedExpiry: NodeJS.Timeout | undefined;
  #refusal: { readonly entry: Entry; readonly at: number } | undefined;

  constructor(archive: Archive, entries: readonly Entry[], usage: ViewUsage) {
    this.#archive = archive;
    this.#entries = entries;
    this.#usage = usage;
  }

  /** Readers stop at the size that they are told, so one that is not stated has to be measured. */
  sizeOf(file: Entry): number | Promise<number> {
    const entry = contentsOf(file);
    if (entry.size !== undefined) return entry.size;
    const size = this.#measured.get(entry) ?? this.reading(file, () => measure(entry));
    this.#measured.set(entry, size);
    size.catch(() => this.#measured.delete(entry));
    return size;
  }

  /** Whether reading even its first bytes may be slow or ask for a password. */
  isSlowToStart(file: Entry): boolean {
    return this.#archive.info.sequential || this.#isLocked(file);
  }

  async open(file: Entry): Promise<OpenFile> {
    const entry = contentsOf(file);
    const isShared = this.#archive.info.sequential;
    const size = await this.sizeOf(file);
    if (isShared && size === 0)
      return { isCostly: false, read: () => Promise.resolve([]), close: this.#usage.open(file) };
    const reader = isShared
      ? await (this.#shared ??= this.#share())
      : new OrderedReader(new Map([[entry, size]]));
    const markClosed = this.#usage.open(file);
    const opened: OpenFile = {
      isCostly: isShared,
      read: (position, length) => this.reading(file, () => reader.read(entry, position, length), reader),
      close: () => {
        markClosed();
        if (isShared) this.#expireLater(reader);
        else reader.close();
      },
    };
    try {
      // The kernel never reads an empty file, so it is verified now. And a refusal now leaves no empty copy.
      if (size === 0 || this.#isLocked(file)) await opened.read(0, 1);
      return opened;
    } catch (error) {
      opened.close();
      throw error;
    }
  }

  /** Runs something that reads an entry. What goes wrong is reported under the entry's name. */
  async reading<Value>(entry: Entry, read: () => Promise<Value>, reader?: OrderedReader): Promise<Value> {
    try {
      if (this.#wasJustRefused(entry)) throw failure('password-needed');
      return await read();
    } catch (error) {
      const problem = { ...problemOf(error), path: entry.path };
      if (isRefusal(problem)) {
        this.#refusal = { entry, at: performance.now() };
        reader?.close();
      }
      this.#usage.fail(entry, problem);
      throw new ProblemError(problem);
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#sharedExpiry);
    (await this.#shared?.catch(() => undefined))?.close();
  }

  #isLocked(file: Entry): boolean {
    return contentsOf(file).encrypted && this.#archive.password === undefined;
  }

  #wasJustRefused(entry: Entry): boolean {
    const refusal = this.#refusal;
    if (!refusal || performance.now() - refusal.at > ASK_AGAIN_AFTER_MS) return false;
    return refusal.entry === entry || this.#isLocked(entry);
  }

  async #share(): Promise<OrderedReader> {
    const files = this.#entries.filter(({ type }) => type === 'file').map(contentsOf);
    const sizes = new Map<Entry, number>();
    for (const entry of files.sort((a, b) => a.index - b.index)) {
      // One that cannot be measured cannot be opened either.
      const size = entry.size ?? (await Promise.resolve(this.sizeOf(entry)).catch(() => 0));
      if (size > 0) sizes.set(entry, size);
    }
    return new OrderedReader(sizes);
  }

  #expireLater(reader: OrderedReader): void {
    clearTimeout(this.#sharedExpiry);
    this.#sharedExpiry = setTimeout(
      () => this.#usage.openFiles === 0 && reader.close(),
      PASS_KEPT_MS,
    ).unref();
  }
}

async function measure(entry: Entry): Promise<number> {
  let size = 0;
  for await (const chunk of entry.open()) size += chunk.length;
  return size;
}
