import { join } from 'node:path';
import type { ExtractTarget } from '../../../shared/extraction';
import { isDamage, type Problem } from '../../../shared/problem';
import type { Extraction, Entry } from '../archive';
import { assertRoom } from '../disk/free-space';
import { probeNameRules } from '../disk/name-rules';
import { removeFileSync } from '../disk/remove';
import { renameItemSync } from '../disk/rename';
import { mayBeMacMetadata } from '../reading/mac-metadata';
import type { Tally } from '../tally';
import { statsAt } from './conflicts';
import { keepDamagedFile } from './damaged-files';
import { dropIfMetadata } from './drop-metadata';
import { FileSink, type FileJob, type RequestContents } from './file-sink';
import { makeHardLink, makeSymlinks, type PlannedLink } from './links';
import { onlyFolder } from './place-here';
import { WorkTree, workPath, type NameInFolder } from './work-tree';
import { SMALL_FILE, WriteBehind } from './write-behind';

const SET_ID = 0o6000;
const DONE = Promise.resolve();

export interface ExtractionRules extends ExtractTarget {
  /** Also make links that lead outside the destination. */
  readonly keepLinks?: boolean | undefined;
  /** Keep what can be read of a damaged file, under a name that says so. It is a failure all the same. */
  readonly keepDamaged?: boolean | undefined;
}

/** Builds the tree of the entries that extract themselves into it, in a work folder. */
export class DiskExtraction implements Extraction {
  readonly tree: WorkTree;
  /** Devices, pipes and sockets. */
  specialsLeftOut: number = 0;
  outsideLinks: readonly Entry[] = [];
  /** Damaged files of which nothing was kept. */
  readonly damaged: Map<Entry, RequestContents> = new Map();
  readonly #rules: ExtractionRules;
  readonly #metadataSuspects: Entry[] = [];
  readonly #workFolder: string;
  readonly #tally: Tally;
  readonly #symlinks: Map<Entry, string | undefined> = new Map();
  readonly #hardLinks: Map<Entry, RequestContents> = new Map();
  readonly #failed: Set<Entry> = new Set();
  readonly #laterCopies: Map<Entry, { readonly path: string; readonly aside: string }> = new Map();
  readonly #writeBehind: WriteBehind = new WriteBehind();
  readonly #job: FileJob;
  #parts: number = 0;

  constructor(workFolder: string, rules: ExtractionRules, tally: Tally) {
    this.#rules = rules;
    this.#workFolder = workFolder;
    this.#tally = tally;
    this.#job = { tally, writeBehind: this.#writeBehind, onSettled: this.#fileSettled.bind(this) };
    this.tree = new WorkTree(join(workFolder, 'tree'), probeNameRules(workFolder), rules, tally.notices);
  }

  place(entry: Entry, request: RequestContents): Promise<void> {
    try {
      if (entry.climbedOut) this.#tally.notices.push({ code: 'kept-inside', path: entry.path });
      if (entry.supersedes) this.#withdraw(entry.supersedes, entry);
      switch (entry.type) {
        case 'file':
          if (!entry.hardLinkTo) return this.#writeFile(entry, this.#pathFor(entry), request);
          this.#hardLinks.set(entry, request);
          return DONE;
        case 'directory':
          this.tree.folderAt(this.tree.relativePath(entry)).entry = entry;
          return DONE;
        case 'symlink':
          return this.#readSymlink(entry);
        case 'special':
          this.#tally.notices.push({ code: 'special-left-out', path: entry.path });
          this.specialsLeftOut++;
          return DONE;
      }
    } catch (error) {
      this.#fail(entry, error);
      return DONE;
    }
  }

  /** Makes the links, which wait for all files. `mergingInto` is the destination unless it gets only new items. */
  async finish(mergingInto: string | undefined, dropsMetadata: boolean): Promise<void> {
    const { layout, keepLinks = false, keepDamaged } = this.#rules;
    this.#replaceEarlierCopies();
    await this.#makeHardLinks();
    for (const entry of dropsMetadata ? this.#metadataSuspects : [])
      if (dropIfMetadata(entry, this.tree)) this.#tally.files--;
    if (keepDamaged) await Promise.all([...this.damaged].map((file) => this.#keepDamaged(...file)));
    this.#writeBehind.retire();
    const links: PlannedLink[] = [];
    for (const [entry, target] of this.#symlinks) {
      const location = target === undefined ? undefined : this.#locationForLink(entry);
      if (location && target !== undefined) links.push({ entry, target, location });
    }
    const scope = {
      mergingInto,
      keepLinks,
      onlyFolder: layout === 'here' ? onlyFolder(this.tree) : undefined,
    };
    this.outsideLinks = await makeSymlinks(links, this.tree, scope, this.#tally);
  }

  close(): Promise<void> {
    return this.#writeBehind.close();
  }

  /** Withdraws a copy that the entry supersedes, and passes its name on. */
  #withdraw(earlier: Entry, entry: Entry): void {
    this.#symlinks.delete(earlier);
    this.#hardLinks.delete(earlier);
    const location = this.tree.locationOf(earlier);
    if (!location) return;
    this.tree.passNameOn(location, entry);
    this.#laterCopies.set(entry, { path: workPath(location), aside: this.#newPartPath() });
  }

  /** A later copy goes to a temporary name, since another thread may still be writing the earlier one. */
  #pathFor(entry: Entry): string {
    return this.#laterCopies.get(entry)?.aside ?? workPath(this.tree.claim(entry));
  }

  /** Replaces each earlier copy with its later one, unless that failed. */
  #replaceEarlierCopies(): void {
    for (const [entry, { path, aside }] of this.#laterCopies) {
      if (this.#failed.has(entry)) continue;
      if (statsAt(path)) this.#tally.files--;
      if (statsAt(aside)) renameItemSync(aside, path);
      else removeFileSync(path);
    }
  }

  #newPartPath(): string {
    return join(this.#workFolder, `${this.#parts++}.part`);
  }

  #writeFile(entry: Entry, path: string, request: RequestContents): Promise<void> {
    const { mode = 0o666, modified, size = Infinity, sizeOnDisk } = entry;
    const isSmall = size <= SMALL_FILE;
    if (mode & SET_ID) this.#tally.notices.push({ code: 'privileges-dropped', path: entry.path });
    if (sizeOnDisk > SMALL_FILE) assertRoom(this.#workFolder, sizeOnDisk);
    // Whatever the archive says, its owner can read the file.
    const spec = {
      path,
      partPath: isSmall ? undefined : this.#newPartPath(),
      mode: (mode & 0o777) | 0o400,
      modified,
    };
    return new Promise((resolve) => request(new FileSink(entry, request, spec, this.#job, resolve)));
  }

  #fileSettled(entry: Entry, request: RequestContents, failure?: Problem): void {
    if (failure) this.#failed.add(entry);
    else if (mayBeMacMetadata(entry)) this.#metadataSuspects.push(entry);
    if (failure && isDamage(failure)) this.damaged.set(entry, request);
  }

  async #keepDamaged(entry: Entry, request: RequestContents): Promise<void> {
    try {
      const work = { tree: this.tree, partPath: this.#newPartPath(), signal: this.#tally.signal };
      this.#tally.notices.push(await keepDamagedFile(entry, request, work));
      this.damaged.delete(entry);
    } catch (error) {
      this.#tally.fail(error, entry.path);
    }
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
    const later: [Entry, NameInFolder][] = [];
    const writes: Promise<void>[] = [];
    for (const [entry, request] of this.#hardLinks) {
      const { hardLinkTo } = entry;
      const location = this.#locationForLink(entry);
      if (!location) continue;
      if (hardLinkTo && this.tree.locationOf(hardLinkTo)) originals.set(hardLinkTo, hardLinkTo);
      if (originals.has(hardLinkTo)) later.push([entry, location]);
      else {
        originals.set(hardLinkTo, entry);
        writes.push(this.#writeFile(entry, workPath(location), request));
      }
    }
    await Promise.all(writes);

    for (const [entry, location] of later) {
      const original = originals.get(entry.hardLinkTo);
      const source = original && !this.#failed.has(original) && this.tree.locationOf(original);
      try {
        if (!source)
          this.#tally.failures.push({
            code: 'link-target-missing',
            path: entry.path,
            detail: original?.path,
          });
        else {
          makeHardLink(workPath(source), workPath(location));
          this.#tally.files++;
        }
      } catch (error) {
        this.#fail(entry, error);
      }
    }
  }

  #locationForLink(entry: Entry): NameInFolder | undefined {
    try {
      return this.tree.locationOf(entry) ?? this.tree.claim(entry);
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
