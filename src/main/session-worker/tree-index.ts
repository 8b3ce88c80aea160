import type { Column, Sort } from '../../shared/ipc/browse';
import { sortByKey } from './key-sort';
import { NameSearch } from './name-search';
import { COLUMN_KEYS } from './sort-keys';
import { isFolder, type FolderNode, type Tree } from './tree';

/**
 * A listing of more than this share of all nodes waits for the sort of the whole tree, rather than sorting
 * its own nodes.
 */
const SHARE_WORTH_WAITING = 0.4;
// A node's mark. One that is not listed has 0, or none if the scan found it later.
const FILE = 1;
const FOLDER = 2;

/**
 * Sorts and filters a tree. Once the tree is complete, every node is sorted by the usual columns in the
 * background, and by another when a large listing needs it; then a listing is one scan of a finished order.
 */
export class TreeIndex {
  readonly #tree: Tree;
  readonly #names: NameSearch;
  readonly #orders: Map<Column, Uint32Array> = new Map();
  readonly #sortings: Map<Column, Promise<Uint32Array>> = new Map();
  #isComplete: boolean = false;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#names = new NameSearch(tree);
  }

  /** Call once the tree is complete. */
  async prepare(signal: AbortSignal): Promise<void> {
    this.#isComplete = true;
    for (const column of ['name', 'size', 'modified', 'packedSize'] as const) {
      if (signal.aborted) return;
      await this.#orderOfAll(column);
      await this.#names.update();
    }
  }

  children(folder: FolderNode, sort: Sort): Promise<Uint32Array> {
    const marks = new Uint8Array(this.#tree.items.length);
    for (const node of folder.files) marks[node] = FILE;
    return this.#list(marks, folder.folders, sort);
  }

  subfolders(folder: FolderNode): Promise<Uint32Array> {
    const marks = new Uint8Array(this.#tree.items.length);
    return this.#list(marks, folder.folders, { column: 'name', descending: false });
  }

  /** The files in `folder` and in every folder below it. */
  filesUnder(folder: FolderNode, sort: Sort): Promise<Uint32Array> {
    const marks = new Uint8Array(this.#tree.items.length);
    const waiting = [folder.node];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      const item = this.#tree.item(node);
      if (!isFolder(item)) continue;
      for (const file of item.files) marks[file] = FILE;
      for (const below of item.folders) waiting.push(below);
    }
    // Start sorting by type in the background, so that a flat listing, which can be huge, switches to it
    // without a wait.
    if (this.#isComplete) setImmediate(() => void this.#orderOfAll('type'));
    return this.#list(marks, [], sort);
  }

  /** Every node whose name contains `filter` or fits its wildcards. */
  async matches(filter: string, sort: Sort): Promise<Uint32Array> {
    const marks = await this.#names.find(filter);
    return this.#list(
      marks,
      this.#tree.folderNodes.filter((node) => marks[node] === FILE),
      sort,
    );
  }

  /** The marked files and `folders` in order, folders first. */
  async #list(marks: Uint8Array, folders: readonly number[], sort: Sort): Promise<Uint32Array> {
    for (const node of folders) marks[node] = FOLDER;
    // A running scan may add folders while this one sorts.
    const folderCount = folders.length;
    const order = this.#orders.get(sort.column) ?? (await this.#inOrder(marks, sort.column));
    const rows = new Uint32Array(countMarked(marks));
    for (let at = 0, folder = 0, file = folderCount; at < order.length; at++) {
      const node = order[at] ?? 0;
      const mark = marks[node];
      if (mark) rows[mark === FOLDER ? folder++ : file++] = node;
    }
    if (sort.descending)
      for (const part of [rows.subarray(0, folderCount), rows.subarray(folderCount)]) part.reverse();
    return this.#tree.current(rows);
  }

  async #inOrder(marks: Uint8Array, column: Column): Promise<Uint32Array> {
    const order = this.#orders.get(column);
    if (order) return marked(marks, order);
    const nodes = marked(marks);
    if (this.#isComplete && nodes.length > marks.length * SHARE_WORTH_WAITING)
      return marked(marks, await this.#orderOfAll(column));
    return this.#sort(nodes, column, () => this.#inOrder(marks, 'name'));
  }

  #orderOfAll(column: Column): Promise<Uint32Array> {
    const start = async (): Promise<Uint32Array> => {
      const all = marked(new Uint8Array(this.#tree.items.length).fill(FILE));
      const order = await this.#sort(all, column, () => this.#orderOfAll('name'));
      this.#orders.set(column, order);
      return order;
    };
    const sorting = this.#sortings.get(column) ?? start();
    this.#sortings.set(column, sorting);
    return sorting;
  }

  async #sort(nodes: Uint32Array, column: Column, byName: () => Promise<Uint32Array>): Promise<Uint32Array> {
    const [tree, writeKey] = [this.#tree, COLUMN_KEYS[column]];
    const ties = column === 'name' ? nodes : await byName();
    return sortByKey(nodes, (node, key) => writeKey(tree.item(node), key), ties);
  }
}

function countMarked(marks: Uint8Array): number {
  let count = 0;
  for (let node = 0; node < marks.length; node++) if (marks[node]) count++;
  return count;
}

/** The marked nodes, in `order` or else by number. */
function marked(marks: Uint8Array, order?: Uint32Array): Uint32Array {
  const nodes = new Uint32Array(countMarked(marks));
  let count = 0;
  for (let at = 0; at < (order ?? marks).length; at++) {
    const node = order ? (order[at] ?? 0) : at;
    if (marks[node]) nodes[count++] = node;
  }
  return nodes;
}
