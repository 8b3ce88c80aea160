import { parentOf } from '../../shared/entry-path';
import type { Entry } from '../archive/archive';
import { BitSet } from './bit-set';

/** A folder of the tree, whether the archive states it or only implies it. */
export interface FolderNode {
  readonly kind: 'folder';
  readonly type: 'directory';
  readonly node: number;
  readonly path: string;
  readonly parent: FolderNode | undefined;
  readonly folders: number[];
  files: number[];
  /** The entry that states it, if one does. */
  stated: Entry | undefined;
  size: number;
  packedSize: number | undefined;
  /** As stated, or else the time of the newest file in it. */
  modified: number | undefined;
}

export type TreeItem = Entry | FolderNode;

export const isFolder = (item: TreeItem): item is FolderNode => item.kind === 'folder';
export const entryOf = (item: TreeItem): Entry | undefined => (isFolder(item) ? item.stated : item);
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** An archive's flat entries as folders. It only grows, so a node's number holds while a scan runs. */
export class Tree {
  /** Indexed by node. */
  readonly items: TreeItem[] = [];
  readonly folderNodes: number[] = [];
  readonly root: FolderNode;
  files: number = 0;
  encrypted: boolean = false;
  readonly #folders: Map<string, FolderNode> = new Map();
  /** Entries that have a node, though a later copy or a folder has taken their place. */
  readonly #withdrawn: Set<TreeItem> = new Set();
  readonly #added: BitSet = new BitSet();
  #lastParent: FolderNode;

  constructor() {
    this.root = this.#lastParent = this.#addFolder('', undefined);
  }

  /** An entry may take the place of an earlier one. */
  add(entry: Entry): void {
    const earlier = entry.supersedes;
    if (earlier && earlier.type !== 'directory' && this.has(earlier)) this.#withdraw(earlier);
    this.#added.add(entry.index);
    if (entry.type === 'directory') {
      const folder = this.#folderFor(entry.path);
      folder.stated = entry;
      folder.modified = entry.modified ?? folder.modified;
      return;
    }
    const parent = this.#parentFor(entry.path);
    parent.files.push(this.items.push(entry) - 1);
    this.encrypted ||= entry.encrypted;
    this.#count(entry, parent, 1);
  }

  has(entry: Entry): boolean {
    return this.#added.has(entry.index);
  }

  /** Takes back the files that were added early and are no files among the archive's final `entries`. */
  keepOnly(entries: readonly Entry[]): void {
    const listed = new BitSet();
    for (const { index } of entries) listed.add(index);
    for (const item of this.items) {
      if (isFolder(item) || (listed.has(item.index) && item.type !== 'directory')) continue;
      this.#withdraw(item);
      this.#added.delete(item.index);
    }
    for (const parent of new Set([...this.#withdrawn].map(({ path }) => this.#parentFor(path))))
      parent.files = parent.files.filter((node) => !this.#withdrawn.has(this.item(node)));
  }

  item(node: number): TreeItem {
    return this.items[node] ?? this.root;
  }

  folderAt(path: string): FolderNode | undefined {
    return this.#folders.get(path);
  }

  /** The node of the folder or file at `path`. */
  find(path: string): number | undefined {
    return (
      this.#folders.get(path)?.node ??
      this.#folders.get(parentOf(path))?.files.find((node) => {
        const item = this.item(node);
        return item.path === path && !this.#withdrawn.has(item);
      })
    );
  }

  /** Leaves out files whose place was taken. */
  current(nodes: Uint32Array): Uint32Array {
    return this.#withdrawn.size === 0 ? nodes : nodes.filter((node) => !this.#withdrawn.has(this.item(node)));
  }

  /** The entries of these nodes and of everything below them, once each and in stored order. */
  entriesUnder(nodes: Iterable<number>): Entry[] {
    const wanted = new Uint8Array(this.items.length);
    const waiting = [...nodes];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      const item = this.item(node);
      if (!wanted[node] && isFolder(item)) {
        for (const file of item.files) wanted[file] = 1;
        for (const folder of item.folders) waiting.push(folder);
      }
      wanted[node] = 1;
    }
    const entries: Entry[] = [];
    this.items.forEach((item, node) => {
      const entry = wanted[node] && !this.#withdrawn.has(item) && entryOf(item);
      if (entry) entries.push(entry);
    });
    // An entry whose name was settled late has a later node.
    return entries.sort((a, b) => a.index - b.index);
  }

  #withdraw(entry: Entry): void {
    if (this.#withdrawn.has(entry)) return;
    this.#withdrawn.add(entry);
    this.#count(entry, this.#parentFor(entry.path), -1);
  }

  #count(entry: Entry, parent: FolderNode, sign: 1 | -1): void {
    const { size = 0, packedSize, modified } = entry;
    this.files += sign;
    for (let folder: FolderNode | undefined = parent; folder; folder = folder.parent) {
      folder.size += sign * size;
      if (packedSize !== undefined) folder.packedSize = (folder.packedSize ?? 0) + sign * packedSize;
      if (
        modified !== undefined &&
        modified > (folder.modified ?? -Infinity) &&
        folder.stated?.modified === undefined
      )
        folder.modified = modified;
    }
  }

  #parentFor(path: string): FolderNode {
    // Neighbours mostly share their folder, which saves cutting and hashing its path.
    const last = this.#lastParent.path;
    const isSame = Math.max(0, path.lastIndexOf('/')) === last.length && path.startsWith(last);
    return isSame ? this.#lastParent : (this.#lastParent = this.#folderFor(parentOf(path)));
  }

  #folderFor(path: string): FolderNode {
    const missing: string[] = [];
    let folder = this.#folders.get(path);
    for (let above = path; !folder; folder = this.#folders.get(above)) {
      missing.push(above);
      above = parentOf(above);
    }
    return missing.reduceRight((parent, below) => this.#addFolder(below, parent), folder);
  }

  #addFolder(path: string, parent: FolderNode | undefined): FolderNode {
    const folder: FolderNode = {
      kind: 'folder',
      type: 'directory',
      node: this.items.length,
      path,
      parent,
      folders: [],
      files: [],
      stated: undefined,
      size: 0,
      packedSize: undefined,
      modified: undefined,
    };
    this.items.push(folder);
    this.folderNodes.push(folder.node);
    this.#folders.set(path, folder);
    parent?.folders.push(folder.node);
    return folder;
  }
}
