import { hasWildcards } from '../../shared/entry-path';
import { Pacer } from '../archive/io/pacer';
import { NamePattern } from './name-pattern';
import { fold } from './sort-keys';
import { nameOf, type Tree } from './tree';

/** The folded names of consecutive nodes in one string, which is searched far faster than many. */
interface NameBlock {
  readonly text: string;
  /** Where each name ends, with its separator. */
  readonly ends: Uint32Array;
}

const BLOCK_NODES = 8192;
/** No name contains it. */
const SEPARATOR = '/';

/** Finds a tree's nodes by their names. */
export class NameSearch {
  readonly #tree: Tree;
  readonly #blocks: NameBlock[] = [];

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Takes in the names that the tree has gained. */
  async update(): Promise<void> {
    const pacer = new Pacer();
    const { items } = this.#tree;
    for (let at = 0; at * BLOCK_NODES < items.length; at++) {
      const [start, end] = [at * BLOCK_NODES, Math.min(items.length, (at + 1) * BLOCK_NODES)];
      if (this.#blocks[at]?.ends.length === end - start) continue;
      this.#blocks[at] = nameBlock(items.slice(start, end).map((item) => fold(nameOf(item.path))));
      if (pacer.isDue()) await pacer.rest();
    }
  }

  /** By node: 1 where the name contains `filter`, or as a whole fits its wildcards. */
  async find(filter: string): Promise<Uint8Array> {
    await this.update();
    const wanted = fold(filter);
    const found = new Uint8Array(this.#tree.items.length);
    if (!wanted || wanted.includes(SEPARATOR)) return found;
    const pattern = hasWildcards(wanted) ? new NamePattern(wanted) : undefined;
    const pacer = new Pacer();
    for (const [at, block] of this.#blocks.entries()) {
      const own = found.subarray(at * BLOCK_NODES);
      // A name may itself hold a question mark or a star.
      mark(block, own, wanted);
      if (pattern) mark(block, own, pattern.longestLiteral, pattern);
      if (pacer.isDue()) await pacer.rest();
    }
    found[this.#tree.root.node] = 0;
    return found;
  }
}

function nameBlock(names: readonly string[]): NameBlock {
  const ends = new Uint32Array(names.length);
  names.forEach((name, at) => (ends[at] = (ends[at - 1] ?? 0) + name.length + SEPARATOR.length));
  return { text: names.join(SEPARATOR), ends };
}

/** Marks the names that contain `literal`, and fit `pattern` if there is one. */
function mark({ text, ends }: NameBlock, found: Uint8Array, literal: string, pattern?: NamePattern): void {
  for (let node = 0, start = 0; node < ends.length; start = ends[node++] ?? 0) {
    const at = literal ? text.indexOf(literal, start) : start;
    if (at < 0) return;
    while ((ends[node] ?? Infinity) <= at) start = ends[node++] ?? 0;
    if (!pattern || pattern.matches(text, start, (ends[node] ?? 0) - SEPARATOR.length)) found[node] = 1;
  }
}
