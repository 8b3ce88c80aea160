import { basename } from 'node:path';
import type { Problem } from '../../shared/problem';
import type { Archive, Entry, ScanWatcher } from '../archive/archive';
import { problemOf } from '../archive/errors';
import { Pacer } from '../archive/io/pacer';
import { isFolder, nameOf, Tree, type FolderNode } from './tree';
import { TreeIndex } from './tree-index';
import { untilAborted } from './until-aborted';

/** A quick scan is shown once, complete; a slow one as it goes. */
const FIRST_ROWS_MS = 150;
const MORE_ROWS_MS = 400;
const ENTRIES_BETWEEN_PAUSES = 256;

/** The archive and the entry that contain a nested archive. */
export interface Holder {
  readonly browsed: BrowsedArchive;
  readonly entry: Entry;
}

/** `renumbered`: the tree was built anew, so the IDs made from the old one mean nothing. */
export type TreeChange = 'grew' | 'renumbered';

async function addMissing(tree: Tree, entries: readonly Entry[]): Promise<void> {
  const pacer = new Pacer();
  let added = 0;
  for (const entry of entries) {
    if (tree.has(entry)) continue;
    tree.add(entry);
    if (++added % ENTRIES_BETWEEN_PAUSES === 0 && pacer.isDue()) await pacer.rest();
  }
}

/** One open archive of a session, the outer one or a nested one, as a tree of folders. */
export class BrowsedArchive {
  readonly number: number;
  readonly archive: Archive;
  readonly holder: Holder | undefined;
  readonly depth: number;
  tree: Tree = new Tree();
  index: TreeIndex = new TreeIndex(this.tree);
  isScanning: boolean = true;
  /** Why a scan ended early. The rows found until then stay. */
  scanFailure: Problem | undefined;
  /** Resolves when there are rows to show, or rejects if the scan fails before that. */
  readonly showable: Promise<void>;
  readonly complete: Promise<void>;
  readonly #closed: AbortController = new AbortController();
  readonly #onChange: (change: TreeChange) => void;
  #isShown: boolean = false;
  #hasSeveralTopItems: boolean = false;

  constructor(
    number: number,
    archive: Archive,
    holder: Holder | undefined,
    onChange: (change: TreeChange) => void,
  ) {
    this.number = number;
    this.archive = archive;
    this.holder = holder;
    this.depth = holder ? holder.browsed.depth + 1 : 0;
    this.#onChange = onChange;
    let show = (): void => undefined;
    const slow = new Promise<void>((resolve) => (show = resolve));
    this.complete = this.#scan(show);
    this.showable = Promise.race([slow, this.complete]).then(() => void (this.#isShown = true));
  }

  get name(): string {
    return this.holder ? nameOf(this.holder.entry.path) : basename(this.archive.info.path);
  }

  /** The only top item, if that is a folder worth looking into. A macOS app is taken as a whole. */
  get loneFolder(): FolderNode | undefined {
    const { files, folders } = this.tree.root;
    if (files.length > 0 || folders.length !== 1 || (this.isScanning && this.#hasSeveralTopItems))
      return undefined;
    const only = this.tree.item(folders[0] ?? 0);
    return isFolder(only) && only.files.length + only.folders.length > 0 && !only.path.endsWith('.app')
      ? only
      : undefined;
  }

  /**
   * Resolves when work on the rows found so far may start. A directory is soon read, and only all of it tells
   * how its entries are best read. Decoding a whole archive may take minutes.
   */
  async untilUsable(signal: AbortSignal): Promise<void> {
    if (this.isScanning && !this.archive.info.listsByDecoding) await untilAborted(this.complete, signal);
  }

  async readNamesAs(encoding: string | undefined): Promise<void> {
    await this.complete;
    await this.archive.readNamesAs(encoding);
    const tree = new Tree();
    await addMissing(tree, await this.archive.scan());
    this.tree = tree;
    this.index = new TreeIndex(tree);
    this.#prepareIndex();
    this.#onChange('renumbered');
  }

  close(): Promise<void> {
    this.#closed.abort();
    return this.archive.close();
  }

  async #scan(show: () => void): Promise<void> {
    const report = (): void => {
      if (this.#isShown) this.#onChange('grew');
      else if (this.tree.items.length > 1) show();
      timer = setTimeout(report, this.#isShown ? MORE_ROWS_MS : FIRST_ROWS_MS);
    };
    let timer = setTimeout(report, FIRST_ROWS_MS);
    const watcher: ScanWatcher = {
      onEntry: (entry) => this.tree.add(entry),
      onSeveralTopItems: () => (this.#hasSeveralTopItems = true),
    };
    try {
      const entries = await this.archive.scan({ watcher, signal: this.#closed.signal });
      this.tree.keepOnly(entries);
      await addMissing(this.tree, entries);
      this.#prepareIndex();
    } catch (error) {
      this.scanFailure = problemOf(error);
      throw error;
    } finally {
      clearTimeout(timer);
      this.isScanning = false;
      if (this.#isShown) this.#onChange('grew');
    }
  }

  #prepareIndex(): void {
    setImmediate(() => void this.index.prepare(this.#closed.signal));
  }
}
