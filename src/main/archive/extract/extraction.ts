import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Entry } from '../archive';
import type { Sink } from '../reading/sink';
import type { Tally } from '../tally';
import { FileSink } from './file-sink';
import { assertRoom } from './free-space';
import { makeHardLink, makeSymlinks, type PlannedLink } from './links';
import { probeNameRules } from './name-rules';
import { StagedTree, stagedPath, type Place } from './staged-tree';

/** A file from this size on takes long enough to write that it does so under a temporary name. */
const LARGE = 1024 * 1024;
const SET_ID = 0o6000;
const DONE = Promise.resolve();

type RequestContents = (sink: Sink) => void;

/** What entries extract themselves into: it builds their tree in a staging folder. */
export class Extraction {
  readonly tree: StagedTree;
  leftOut: number = 0;
  readonly #staging: string;
  readonly #tally: Tally;
  readonly #symlinks: Map<Entry, string | undefined> = new Map();
  readonly #hardLinks: Map<Entry, RequestContents> = new Map();
  readonly #failed: Set<Entry> = new Set();
  #parts: number = 0;

  constructor(staging: string, base: string, tally: Tally) {
    this.#staging = staging;
    this.#tally = tally;
    this.tree = new StagedTree(join(staging, 'tree'), probeNameRules(staging), base, tally.notices);
  }

  /** For `entry.extract()`. `request` asks the entry's archive to deliver its bytes to a sink. */
  place(entry: Entry, request: RequestContents): Promise<void> {
    try {
      if (entry.climbedOut) this.#tally.notices.push({ code: 'kept-inside', path: entry.path });
      const inherited = this.#retire(entry);
      switch (entry.type) {
        case 'file':
          if (!entry.hardLinkTo)
            return this.#writeFile(entry, inherited ?? this.tree.claim(entry), request, !!inherited);
          this.#hardLinks.set(entry, request);
          return DONE;
        case 'directory':
          this.tree.folderAt(this.tree.relativePath(entry)).entry = entry;
          return DONE;
        case 'symlink':
          return this.#readSymlink(entry);
        case 'special':
          this.#tally.notices.push({ code: 'special-left-out', path: entry.path });
          this.leftOut++;
          return DONE;
      }
    } catch (error) {
      this.#fail(entry, error);
      return DONE;
    }
  }

  /** Makes the links, which wait for all files. `mergingInto` is the destination unless it gets only new items. */
  async finish(mergingInto: string | undefined, onlyFolder: () => string | undefined): Promise<void> {
    await this.#makeHardLinks();
    const links: PlannedLink[] = [];
    for (const [entry, target] of this.#symlinks) {
      const place = target === undefined ? undefined : this.#placeForLink(entry);
      if (place && target !== undefined) links.push({ entry, target, place });
    }
    this.leftOut += await makeSymlinks(
      links,
      this.tree,
      { mergingInto, onlyFolder: onlyFolder() },
      this.#tally,
    );
  }

  /** Withdraws the copy that the entry supersedes, and passes its name on. */
  #retire(entry: Entry): Place | undefined {
    const earlier = entry.supersedes;
    if (!earlier) return undefined;
    this.#symlinks.delete(earlier);
    this.#hardLinks.delete(earlier);
    const place = this.tree.placeOf(earlier);
    if (!place) return undefined;
    this.tree.handOver(place, entry);
    if (earlier.type === 'file' && !earlier.hardLinkTo && !this.#failed.has(earlier)) this.#tally.files--;
    // A file replaces its earlier copy only once it is whole.
    if (entry.type !== 'file' || entry.hardLinkTo) rmSync(stagedPath(place), { force: true });
    return place;
  }

  #writeFile(entry: Entry, place: Place, request: RequestContents, replaces: boolean): Promise<void> {
    const { mode = 0o666, modified, size = Infinity } = entry;
    if (mode & SET_ID) this.#tally.notices.push({ code: 'privileges-dropped', path: entry.path });
    if (entry.sizeOnDisk >= LARGE) assertRoom(this.#staging, entry.sizeOnDisk);
    const partPath = replaces || size >= LARGE ? join(this.#staging, `${this.#parts++}.part`) : undefined;
    // Whatever the archive says, its owner can read the file.
    const order = { path: stagedPath(place), partPath, mode: (mode & 0o777) | 0o400, modified };
    return new Promise((resolve) => {
      const onSettled = (written: boolean): void => {
        if (!written) this.#failed.add(entry);
        resolve();
      };
      request(new FileSink(order, entry.path, this.#tally, onSettled));
    });
  }

  async #readSymlink(entry: Entry): Promise<void> {
    this.#symlinks.set(entry, undefined);
    try {
      const target = await entry.readLink(this.#tally.signal);
      if (this.#symlinks.has(entry)) this.#symlinks.set(entry, target);
    } catch (error) {
      this.#fail(entry, error);
    }
  }

  async #makeHardLinks(): Promise<void> {
    // Where the original was not extracted, the first of its links gets the bytes and stands in.
    const originals = new Map<Entry | undefined, Entry>();
    const later: [Entry, Place][] = [];
    const writes: Promise<void>[] = [];
    for (const [entry, request] of this.#hardLinks) {
      const { hardLinkTo } = entry;
      const place = this.#placeForLink(entry);
      if (!place) continue;
      if (hardLinkTo && this.tree.placeOf(hardLinkTo)) originals.set(hardLinkTo, hardLinkTo);
      if (originals.has(hardLinkTo)) later.push([entry, place]);
      else {
        originals.set(hardLinkTo, entry);
        writes.push(this.#writeFile(entry, place, request, false));
      }
    }
    await Promise.all(writes);

    for (const [entry, place] of later) {
      const original = originals.get(entry.hardLinkTo);
      const source = original && !this.#failed.has(original) && this.tree.placeOf(original);
      try {
        if (!source)
          this.#tally.failures.push({
            code: 'link-target-missing',
            path: entry.path,
            detail: original?.path,
          });
        else {
          makeHardLink(stagedPath(source), stagedPath(place));
          this.#tally.files++;
        }
      } catch (error) {
        this.#fail(entry, error);
      }
    }
  }

  #placeForLink(entry: Entry): Place | undefined {
    try {
      return this.tree.placeOf(entry) ?? this.tree.claim(entry);
    } catch (error) {
      this.#fail(entry, error);
      return undefined;
    }
  }

  #fail(entry: Entry, error: unknown): void {
    this.#failed.add(entry);
    this.#tally.fail(error, entry.path);
  }
}
