import { constants } from 'node:fs';
import type { Archive, Entry } from '../archive';
import { failure, problemOf } from '../errors';
import { enterable } from '../extract/folder-metadata';
import { LinkGuard } from '../extract/link-guard';
import type { Attributes, Listing, MountedFile, MountedFolder, MountedLink, MountedNode } from './nodes';
import { isRefusal, ViewFiles } from './view-files';
import { LINUX_NAMES, ViewFolder } from './view-tree';
import { ViewUsage, type ViewListener } from './view-usage';

/** A copy gets the modes that it sees here, so they are those of an extraction with the usual umask. */
const ALLOWED = 0o755;

export interface ViewOptions extends ViewListener {
  /** In stored order. */
  readonly entries: readonly Entry[];
  /** Where in an entry's path the part that is shown begins. By default all of it is. */
  readonly nameStart?: (entry: Entry) => number;
  /** A file manager guesses types while a drag hovers over it, and takes no drop until it has its answer. */
  readonly refusesSlowTypeProbes?: boolean;
}

/** Entries of an archive as a tree to mount. It holds what extracting them would give, and reads on demand. */
export class View {
  readonly root: MountedFolder;
  readonly usage: ViewUsage;
  readonly #options: ViewOptions;
  readonly #tree: ViewFolder;
  readonly #files: ViewFiles;
  readonly #madeAt: number = Date.now();
  /** Unset for a link that could not be read. Those that point outside are missing. */
  #targets: Promise<Map<Entry, string | undefined>> | undefined;

  constructor(archive: Archive, options: ViewOptions) {
    const { entries, nameStart = () => 0, onNotice } = options;
    this.#options = options;
    this.usage = new ViewUsage(options);
    this.#files = new ViewFiles(archive, entries, this.usage);
    this.#tree = new ViewFolder(
      entries.map((entry) => ({ entry, path: entry.path, start: nameStart(entry) })),
      onNotice,
    );
    this.root = this.#folder(this.#tree);
  }

  /** The names at the top. Asking does not count as use. */
  async topNames(): Promise<string[]> {
    return (await this.#list(this.#tree)).map(([name]) => name);
  }

  close(): Promise<void> {
    return this.#files.close();
  }

  #attributes(entry: Entry | undefined, mode: number, size: number): Attributes {
    return { mode, size, modified: entry?.modified ?? this.#madeAt };
  }

  #folder(folder: ViewFolder): MountedFolder {
    let contents: Promise<{ listing: Listing; byName: Map<string, MountedNode> }> | undefined;
    const enter = (): NonNullable<typeof contents> =>
      (contents ??= this.#list(folder).then(
        (listing) => ({ listing, byName: new Map(listing) }),
        (error: unknown) => {
          contents = undefined;
          throw error;
        },
      ));
    const mode = constants.S_IFDIR | (enterable(folder.stated?.mode ?? ALLOWED) & ALLOWED);
    return {
      kind: 'folder',
      attributes: () => this.#attributes(folder.stated, mode, 0),
      list: async () => {
        this.usage.touch();
        return (await enter()).listing;
      },
      find: async (name) => (await enter()).byName.get(name),
    };
  }

  async #list(folder: ViewFolder): Promise<Listing> {
    const children = [...folder.children];
    const hasLinks = children.some(([, child]) => child.kind === 'entry' && child.type === 'symlink');
    const targets = hasLinks ? await (this.#targets ??= this.#readLinks()) : undefined;
    return children.flatMap(([name, child]): Listing => {
      if (child.kind === 'folder') return [[name, this.#folder(child)]];
      if (child.type === 'file') return [[name, this.#file(child)]];
      return targets?.has(child) ? [[name, this.#link(child, targets.get(child))]] : [];
    });
  }

  #file(entry: Entry): MountedFile {
    const mode = constants.S_IFREG | 0o400 | ((entry.mode ?? 0o666) & ALLOWED);
    return {
      kind: 'file',
      attributes: async () => this.#attributes(entry, mode, await this.#files.sizeOf(entry)),
      open: async (isTypeProbe) => {
        if (isTypeProbe && this.#options.refusesSlowTypeProbes && this.#files.isSlowToStart(entry))
          throw failure('no-permission');
        return this.#files.open(entry);
      },
    };
  }

  #link(entry: Entry, target: string | undefined): MountedLink {
    return {
      kind: 'link',
      attributes: () => this.#attributes(entry, constants.S_IFLNK | 0o777, Buffer.byteLength(target ?? '')),
      target: () => (target === undefined ? Promise.reject(failure('damaged')) : Promise.resolve(target)),
    };
  }

  /** All at once: that is one pass, and whether a link stays inside depends on the others. */
  async #readLinks(): Promise<Map<Entry, string | undefined>> {
    const links = await Promise.all(
      Array.from(this.#tree.links(), async ([entry, path]) => ({
        entry,
        path,
        target: await this.#readLink(entry),
      })),
    );
    const guard = new LinkGuard(LINUX_NAMES, undefined);
    for (const { path, target } of links) if (target !== undefined) guard.add(path, target);
    const targets = new Map<Entry, string | undefined>();
    for (const { entry, path, target } of links) {
      if (target === undefined || guard.resolve(path, target)) targets.set(entry, target);
      else this.#options.onNotice({ code: 'link-outside', path: entry.path, detail: target });
    }
    return targets;
  }

  async #readLink(entry: Entry): Promise<string | undefined> {
    try {
      return await this.#files.reading(entry, async () => {
        const target = await entry.readLink();
        if (target === '') throw failure('damaged');
        return target;
      });
    } catch (error) {
      if (!isRefusal(problemOf(error))) return undefined;
      this.#targets = undefined;
      throw error;
    }
  }
}
