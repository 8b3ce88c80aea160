import * as v from 'valibot';
import { ListingId, type Range } from '../../shared/ipc/ids';
import { failure } from '../archive/errors';
import { BitSet } from './bit-set';
import type { BrowsedArchive } from './browsed-archive';
import type { IdMaker } from './id-maker';

export interface StoredListing {
  readonly browsed: BrowsedArchive;
  /** One node for each row. */
  readonly nodes: Uint32Array;
  /** Set if a scan was still running. Yields the same listing with the rows that it has by now. */
  readonly listAgain?: (() => Promise<Uint32Array>) | undefined;
}

/** The `picked` nodes, and those that a listing has gained between its `earlier` and its `present` rows. */
export function withLaterRows(picked: Uint32Array, earlier: Uint32Array, present: Uint32Array): Uint32Array {
  const leftOut = new BitSet();
  for (const node of earlier) leftOut.add(node);
  for (const node of picked) leftOut.delete(node);
  return present.filter((node) => !leftOut.has(node));
}

// A selection names its listing, and may wait in a dialog while newer listings are made.
const MOST_LISTINGS = 2048;
const MOST_ROWS = 4_000_000;
const FEWEST_LISTINGS = 3;

/** The listings that the window was given lately. */
export class Listings {
  readonly #ids: IdMaker;
  /** Least recently used first. */
  readonly #kept: Map<ListingId, StoredListing> = new Map();
  #rows: number = 0;
  #made: number = 0;

  constructor(ids: IdMaker) {
    this.#ids = ids;
  }

  add(listing: StoredListing): ListingId {
    const id = v.parse(ListingId, this.#ids.make(listing.browsed.number, this.#made++));
    this.#kept.set(id, listing);
    this.#rows += listing.nodes.length;
    for (const [oldId, old] of this.#kept) {
      const { size } = this.#kept;
      if (size <= FEWEST_LISTINGS || (size <= MOST_LISTINGS && this.#rows <= MOST_ROWS)) break;
      this.#kept.delete(oldId);
      this.#rows -= old.nodes.length;
    }
    return id;
  }

  get(id: ListingId): StoredListing {
    this.#ids.read(id);
    const listing = this.find(id);
    if (!listing) throw failure('stale-id');
    return listing;
  }

  find(id: ListingId): StoredListing | undefined {
    const listing = this.#kept.get(id);
    if (listing && this.#kept.delete(id)) this.#kept.set(id, listing);
    return listing;
  }

  /** `ranges` must ascend without overlap, within the listing. */
  nodesOf(id: ListingId, ranges: readonly Range[]): StoredListing {
    const { browsed, nodes } = this.get(id);
    let [count, reached] = [0, 0];
    for (const [start, end] of ranges) {
      if (start < reached || end < start || end > nodes.length) throw failure('invalid-request');
      count += end - start;
      reached = end;
    }
    const picked = new Uint32Array(count);
    let at = 0;
    for (const [start, end] of ranges) for (let row = start; row < end; row++) picked[at++] = nodes[row] ?? 0;
    return { browsed, nodes: picked };
  }

  clear(): void {
    this.#kept.clear();
    this.#rows = 0;
  }
}
