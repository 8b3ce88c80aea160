import type { Sort } from '../../shared/ipc/browse';
import { Pacer } from '../archive/io/pacer';
import { sortByKey } from './key-sort';
import { fold, writeNameKey, writeNumberKey } from './sort-keys';
import { nameOf, type FolderNode, type Tree } from './tree';

type Column = Sort['column'];

/** The folded names of consecutive nodes in one string, which is searched far faster than many. */
interface NameBlock {
  readonly text: string;
  readonly ends: Uint32Array;
}

const BLOCK_NODES = 8192;
/** A listing of more than this share of all nodes waits for their order rather than sort its own. */
const SHARE_WORTH_WAITING = 0.4;
/** No name contains it. */
const SEPARATOR = '/';
const UNLISTED = 0;
const FILE = 1;
const FOLDER = 2;

/**
 * Sorts and filters a tree. Once the tree is complete, every node is sorted by every column in the
 * background; from then on any listing is one scan of a finished order.
 */
export class TreeIndex {
  readonly #tree: Tree;
  readonly #blocks: NameBlock[] = [];
  readonly #orders: Map<Column, Uint32Array> = new Map();
  readonly #sortings: Map<Column, Promise<Uint32Array>> = new Map();
  #isComplete: boolean = false;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Call once the tree is complete. */
  async prepare(signal: AbortSignal): Promise<void> {
    this.#isComplete = true;
    for (const column of ['name', 'size', 'modified', 'packedSize'] as const) {
      if (signal.aborted) return;
      await this.#orderOfAll(column);
      await this.#indexNames();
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

  /** Every node whose name contains `filter`. */
  async matches(filter: string, sort: Sort): Promise<Uint32Array> {
    await this.#indexNames();
    const wanted = fold(filter);
    const marks = new Uint8Array(this.#tree.items.length);
    if (wanted && !wanted.includes(SEPARATOR))
      this.#blocks.forEach((block, at) => markMatches(block, wanted, marks.subarray(at * BLOCK_NODES)));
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
      if (mark !== UNLISTED) rows[mark === FOLDER ? folder++ : file++] = node;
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
    const tree = this.#tree;
    return column === 'name'
      ? sortByKey(nodes, (node, key) => writeNameKey(nameOf(tree.item(node).path), key))
      : sortByKey(nodes, (node, key) => writeNumberKey(tree.item(node)[column], key), await byName());
  }

  async #indexNames(): Promise<void> {
    const pacer = new Pacer();
    const { items } = this.#tree;
    for (let at = 0; at * BLOCK_NODES < items.length; at++) {
      const [start, end] = [at * BLOCK_NODES, Math.min(items.length, (at + 1) * BLOCK_NODES)];
      if (this.#blocks[at]?.ends.length === end - start) continue;
      this.#blocks[at] = nameBlock(items.slice(start, end).map((item) => fold(nameOf(item.path))));
      if (pacer.isDue()) await pacer.rest();
    }
  }
}

function nameBlock(names: readonly string[]): NameBlock {
  const ends = new Uint32Array(names.length);
  names.forEach((name, at) => (ends[at] = (ends[at - 1] ?? 0) + name.length + SEPARATOR.length));
  return { text: names.join(SEPARATOR), ends };
}

function markMatches({ text, ends }: NameBlock, wanted: string, marks: Uint8Array): void {
  let node = 0;
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, ends[node])) {
    while ((ends[node] ?? Infinity) <= at) node++;
    marks[node] = FILE;
  }
}

function countMarked(marks: Uint8Array): number {
  let count = 0;
  for (let node = 0; node < marks.length; node++) if (marks[node] !== UNLISTED) count++;
  return count;
}

/** The marked nodes, in `order` or else by number. */
function marked(marks: Uint8Array, order?: Uint32Array): Uint32Array {
  const nodes = new Uint32Array(countMarked(marks));
  let count = 0;
  for (let at = 0; at < marks.length; at++) {
    const node = order ? (order[at] ?? 0) : at;
    if (marks[node] !== UNLISTED) nodes[count++] = node;
  }
  return nodes;
}
