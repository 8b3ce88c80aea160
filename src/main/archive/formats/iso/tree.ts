import type { Problem } from '../../../../shared/problem';
import { failure, problemOf } from '../../errors';
import type { Source } from '../../io/source';
import { LIMITS } from '../../limits';
import type { ListedItem } from '../listed/item';
import { readExactly } from '../listed/stored';
import { itemOf, nameOf, typeOf, type Child } from './item';
import { ownRecord, parseRecord, recordsIn, SECTOR, type DirectoryRecord, type Extent } from './record';
import { readFields, rockRidgeOf } from './rock-ridge';

/** Images read from a CD often lack its last two sectors, which hold nothing. */
const RUN_OUT = 2 * SECTOR;

export interface Volume {
  readonly root: Extent;
  /** The size that the image states for itself. */
  readonly size: number;
  /** Bytes to pass over at the start of each record's System Use area. */
  readonly skip: number;
}

/** One walk over the folders of an image. A damaged record is reported and skipped. */
export class TreeWalk {
  readonly #source: Source;
  readonly #volume: Volume;
  readonly #noteDamage: (problem: Problem) => void;
  /** No sector of a folder is read twice, so folders cannot contain themselves or each other. */
  readonly #seenSectors: Set<number> = new Set();

  constructor(source: Source, volume: Volume, noteDamage: (problem: Problem) => void) {
    this.#source = source;
    this.#volume = volume;
    this.#noteDamage = noteDamage;
  }

  *items(): Generator<ListedItem> {
    if (this.#source.size < this.#volume.size - RUN_OUT) this.#noteDamage({ code: 'truncated' });
    const pending = [{ prefix: '', depth: 1, children: this.#childrenAt(this.#volume.root, '') }];
    for (let folder = pending.pop(); folder; folder = pending.pop()) {
      for (const child of folder.children) {
        if (child.unix.isMoved) continue;
        const path = folder.prefix + nameOf(child);
        if (typeOf(child) === 'directory' && folder.depth <= LIMITS.pathDepth) {
          const children = this.#childrenOf(child, path);
          // The folder that deep ones were moved to is no part of the tree.
          if (children.length > 0 && children.every(({ unix }) => unix.isMoved)) continue;
          pending.push({ prefix: `${path}/`, depth: folder.depth + 1, children });
        }
        const isCut = ({ start, length }: Extent): boolean =>
          length > 0 && start + length > this.#source.size;
        if (typeOf(child) === 'file' && child.extents.some(isCut)) this.#noteDamage({ code: 'truncated' });
        yield itemOf(this.#source, child, path);
      }
    }
  }

  #childrenOf({ record, unix: { movedTo } }: Child, path: string): Child[] {
    const extent =
      movedTo === undefined ? record : this.#attempt(path, () => ownRecord(this.#source, movedTo));
    return extent ? this.#childrenAt(extent, path) : [];
  }

  #childrenAt(folder: Extent, path: string): Child[] {
    const children: Child[] = [];
    let parts: DirectoryRecord[] = [];
    const add = (bytes: Buffer): void => {
      const record = parseRecord(bytes);
      if (record.name === '\0' || record.name === '\x01' || record.isAssociated) return;
      const [first = record] = parts;
      const extents = [...parts, record];
      parts = record.continues ? extents : [];
      if (first.name !== record.name) throw failure('damaged');
      if (record.continues) return;
      const unix = rockRidgeOf(readFields(this.#source, first.systemUse.subarray(this.#volume.skip)));
      children.push({
        record: first,
        unix,
        extents: extents.map(({ start, length }) => ({ start, length })),
      });
    };
    this.#attempt(path, () => {
      for (const sector of this.#sectorsOf(folder)) {
        for (const bytes of recordsIn(sector)) this.#attempt(path, () => add(bytes));
      }
      if (parts.length > 0) throw failure('damaged');
    });
    return children;
  }

  *#sectorsOf({ start, length }: Extent): Generator<Buffer> {
    for (let at = start; at < start + length; at += SECTOR) {
      if (this.#seenSectors.has(at)) throw failure('damaged');
      const sector = readExactly(this.#source, at, SECTOR);
      // Every folder begins with a record of itself.
      if (at === start && (sector[32] !== 1 || sector[33] !== 0 || sector[0] === 0)) throw failure('damaged');
      this.#seenSectors.add(at);
      yield sector;
    }
  }

  #attempt<T>(rawPath: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      const problem = problemOf(error, Buffer.from(rawPath, 'latin1').toString() || undefined);
      if (problem.code !== 'damaged' && problem.code !== 'truncated') throw error;
      this.#noteDamage(problem);
      return undefined;
    }
  }
}
