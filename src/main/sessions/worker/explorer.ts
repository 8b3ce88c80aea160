import { basename } from 'node:path';
import * as v from 'valibot';
import type { ArchiveState, ArchiveSummary } from '../../../shared/ipc/browse';
import { EntryId, type Selection } from '../../../shared/ipc/ids';
import type { Archive, Entry, OpenOptions } from '../../archive/archive';
import { failure, problemOf } from '../../archive/errors';
import { openNested } from '../../archive/inspect/nested';
import { openArchive } from '../../archive/open';
import { IdMaker } from './id-maker';
import { Listings } from './listings';
import { Mount, type Holder } from './mount';
import { untilAborted } from './until-aborted';
import { resolveNodes, type ResolvedSelection } from './resolve-nodes';
import { isFolder, type Folder } from './tree';

export interface ExplorerHost {
  readonly token: string;
  openOptions(archiveName: string): OpenOptions;
  publish(state: ArchiveState): void;
}

/** A node of one of the session's archives. */
export interface Place {
  readonly mount: Mount;
  readonly node: number;
}

/** The archive that a window shows, those nested in it, and what the IDs that point into them mean. */
export class Explorer {
  readonly ids: IdMaker;
  readonly listings: Listings;
  readonly #host: ExplorerHost;
  #outer: Mount | undefined;
  readonly #mounts: Map<number, Mount> = new Map();
  readonly #nested: Map<Entry, Mount> = new Map();
  #mountsMade: number = 0;

  constructor(host: ExplorerHost) {
    this.#host = host;
    this.ids = new IdMaker(host.token);
    this.listings = new Listings(this.ids);
  }

  /** The archive on disk. */
  get archive(): Archive {
    if (!this.#outer) throw failure('archive-closed');
    return this.#outer.archive;
  }

  /** Resolves when rows can be shown. The outcome, a failure too, is published as the state. */
  async open(path: string, options: OpenOptions): Promise<void> {
    const name = basename(path);
    try {
      const archive = await openArchive(path, this.#optionsFor(name, options));
      this.#outer = await this.#mount(archive, undefined, options.signal);
      this.#publish();
    } catch (error) {
      this.#host.publish({ status: 'failed', name, problem: problemOf(error) });
    }
  }

  /** Reads the file anew after a change, in the encoding that the user chose. Every earlier ID is stale. */
  async reload(signal?: AbortSignal): Promise<void> {
    const { info, nameEncoding } = this.archive;
    await this.close();
    await this.open(info.path, {
      encoding: nameEncoding?.guessed ? undefined : nameEncoding?.encoding,
      signal,
    });
  }

  async close(): Promise<void> {
    const mounts = [...this.#mounts.values()];
    this.#outer = undefined;
    this.#mounts.clear();
    this.#nested.clear();
    this.#renumber();
    await Promise.all(mounts.map((mount) => mount.close()));
  }

  idOf(mount: Mount, node: number): EntryId {
    return v.parse(EntryId, this.ids.make(mount.number, node));
  }

  place(id: EntryId): Place {
    const [mountNumber, node] = this.ids.read(id);
    const mount = this.#mounts.get(mountNumber);
    if (!mount || node >= mount.tree.items.length) throw failure('stale-id');
    return { mount, node };
  }

  /** The file or link that `id` names. */
  entry(id: EntryId): Entry {
    const { mount, node } = this.place(id);
    const item = mount.tree.item(node);
    if (isFolder(item)) throw failure('is-folder', { path: item.path });
    return item;
  }

  /** The folder at `place`. A file is opened as a nested archive, and yields its root. */
  async enter({ mount, node }: Place, signal: AbortSignal): Promise<{ mount: Mount; folder: Folder }> {
    const item = mount.tree.item(node);
    if (isFolder(item)) return { mount, folder: item };
    const inner = this.#nested.get(item) ?? (await this.#openNested({ mount, entry: item }, signal));
    return { mount: inner, folder: inner.tree.root };
  }

  /** The selected entries with all that is below them. It waits for a running scan to end. */
  async resolve(selection: Selection, signal: AbortSignal): Promise<ResolvedSelection> {
    const { mount, nodes } = this.nodesOf(selection);
    const { tree } = mount;
    if (nodes.some((node) => isFolder(tree.item(node)))) await untilAborted(mount.complete, signal);
    if (tree !== mount.tree) throw failure('stale-id');
    return resolveNodes(mount, nodes);
  }

  nodesOf(selection: Selection): { mount: Mount; nodes: Uint32Array } {
    if ('listing' in selection) return this.listings.nodesOf(selection.listing, selection.ranges);
    const { mount } = this.place(selection.entries[0]);
    const places = selection.entries.map((id) => this.place(id));
    if (places.some((place) => place.mount !== mount)) throw failure('invalid-request');
    return { mount, nodes: Uint32Array.from(places, (place) => place.node) };
  }

  summary(mount: Mount): ArchiveSummary {
    const { archive, tree } = mount;
    const { type, label, volumes, comment, packedSize, namesEncrypted } = archive.info;
    return {
      root: this.idOf(mount, tree.root.node),
      name: mount.name,
      type,
      label,
      volumes: volumes.map((volume) => basename(volume)),
      comment,
      depth: mount.depth,
      files: tree.files,
      size: tree.root.size,
      packedSize,
      hasPackedSizes: tree.root.packedSize !== undefined,
      encrypted: namesEncrypted || tree.encrypted,
      scanning: mount.isScanning ? archive.scanned : undefined,
      damage: [...archive.damage, ...(mount.scanFailure ? [mount.scanFailure] : [])],
      nameEncoding: mount.isScanning ? undefined : archive.nameEncoding,
    };
  }

  #optionsFor(name: string, options: OpenOptions): OpenOptions {
    return { ...this.#host.openOptions(name), cacheNeighbours: true, ...options };
  }

  async #openNested(holder: Holder, signal: AbortSignal): Promise<Mount> {
    const { mount: outer, entry } = holder;
    const options = this.#optionsFor(basename(entry.path), { signal });
    const inner = await this.#mount(
      await openNested(outer.archive, entry, outer.depth + 1, options),
      holder,
      signal,
    );
    const rival = this.#nested.get(entry);
    if (!rival && this.#mounts.has(outer.number)) {
      this.#nested.set(entry, inner);
      return inner;
    }
    await this.#unmount(inner);
    if (!rival) throw failure('stale-id');
    return rival;
  }

  async #mount(archive: Archive, holder: Holder | undefined, signal?: AbortSignal): Promise<Mount> {
    const mount = new Mount(this.#mountsMade++, archive, holder, (change) => {
      if (change === 'renumbered') this.#renumber();
      this.#publish();
    });
    this.#mounts.set(mount.number, mount);
    try {
      await untilAborted(mount.showable, signal);
      return mount;
    } catch (error) {
      await this.#unmount(mount);
      throw error;
    }
  }

  #unmount(mount: Mount): Promise<void> {
    this.#mounts.delete(mount.number);
    return mount.close();
  }

  #renumber(): void {
    this.ids.nextRevision();
    this.listings.clear();
  }

  #publish(): void {
    if (this.#outer) this.#host.publish({ status: 'open', summary: this.summary(this.#outer) });
  }
}
