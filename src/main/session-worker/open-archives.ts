import { basename, dirname } from 'node:path';
import * as v from 'valibot';
import type { ArchiveState, ArchiveSummary } from '../../shared/ipc/browse';
import { EntryId, type Selection } from '../../shared/ipc/ids';
import { castsDoubt } from '../../shared/problem';
import type { Archive, Entry, OpenOptions } from '../archive/archive';
import { failure, problemOf } from '../archive/errors';
import { openNested } from '../archive/inspect/nested';
import { openArchive } from '../archive/open';
import { BrowsedArchive, type Holder } from './browsed-archive';
import { IdMaker } from './id-maker';
import { Listings, withLaterRows } from './listings';
import { resolveNodes, type ResolvedSelection } from './resolve-nodes';
import { isFolder, type FolderNode } from './tree';
import { untilAborted } from './until-aborted';

export interface OpenArchivesHost {
  readonly token: string;
  openOptions(archiveName: string): OpenOptions;
  publish(state: ArchiveState): void;
}

/** A node of one of the session's archives. */
export interface NodeRef {
  readonly browsed: BrowsedArchive;
  readonly node: number;
}

/** The archive that a window shows, those nested in it, and what the IDs that point into them mean. */
export class OpenArchives {
  readonly ids: IdMaker;
  readonly listings: Listings;
  readonly #host: OpenArchivesHost;
  #outer: BrowsedArchive | undefined;
  readonly #byNumber: Map<number, BrowsedArchive> = new Map();
  readonly #nested: Map<Entry, BrowsedArchive> = new Map();
  #nextNumber: number = 0;

  constructor(host: OpenArchivesHost) {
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
      this.#outer = await this.#add(archive, undefined, options.signal);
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
    const all = [...this.#byNumber.values()];
    this.#outer = undefined;
    this.#byNumber.clear();
    this.#nested.clear();
    this.#renumber();
    await Promise.all(all.map((browsed) => browsed.close()));
  }

  idOf(browsed: BrowsedArchive, node: number): EntryId {
    return v.parse(EntryId, this.ids.make(browsed.number, node));
  }

  nodeOf(id: EntryId): NodeRef {
    const [archiveNumber, node] = this.ids.read(id);
    const browsed = this.#byNumber.get(archiveNumber);
    if (!browsed || node >= browsed.tree.items.length) throw failure('stale-id');
    return { browsed, node };
  }

  /** The file or link that `id` names. */
  entry(id: EntryId): Entry {
    const { browsed, node } = this.nodeOf(id);
    const item = browsed.tree.item(node);
    if (isFolder(item)) throw failure('is-folder', { path: item.path });
    return item;
  }

  /** Reading it would ask for a password. */
  isLocked(id: EntryId): boolean {
    return this.entry(id).encrypted && this.nodeOf(id).browsed.archive.password === undefined;
  }

  /** The folder that a node names. A file is opened as a nested archive, and yields its root. */
  async enter(
    { browsed, node }: NodeRef,
    signal: AbortSignal,
  ): Promise<{ browsed: BrowsedArchive; folder: FolderNode }> {
    const item = browsed.tree.item(node);
    if (isFolder(item)) return { browsed, folder: item };
    const inner = this.#nested.get(item) ?? (await this.#openNested({ browsed, entry: item }, signal));
    return { browsed: inner, folder: inner.tree.root };
  }

  /** The selected entries with all that is below them. It waits for a running scan to end. */
  async resolve(selection: Selection, signal: AbortSignal): Promise<ResolvedSelection> {
    const { browsed, nodes: picked } = this.nodesOf(selection);
    const { tree } = browsed;
    const listing =
      'listing' in selection && selection.withLaterRows ? this.listings.get(selection.listing) : undefined;
    const mayGrow = listing?.listAgain !== undefined || picked.some((node) => isFolder(tree.item(node)));
    await (mayGrow ? untilAborted(browsed.complete, signal) : browsed.untilUsable(signal));
    const nodes = listing?.listAgain
      ? withLaterRows(picked, listing.nodes, await listing.listAgain())
      : picked;
    if (tree !== browsed.tree) throw failure('stale-id');
    return resolveNodes(browsed, nodes);
  }

  nodesOf(selection: Selection): { browsed: BrowsedArchive; nodes: Uint32Array } {
    if ('listing' in selection) return this.listings.nodesOf(selection.listing, selection.ranges);
    const { browsed } = this.nodeOf(selection.entries[0]);
    const refs = selection.entries.map((id) => this.nodeOf(id));
    if (refs.some((ref) => ref.browsed !== browsed)) throw failure('invalid-request');
    return { browsed, nodes: Uint32Array.from(refs, (ref) => ref.node) };
  }

  summary(browsed: BrowsedArchive): ArchiveSummary {
    const { archive, tree } = browsed;
    const { type, label, volumes, comment, packedSize, namesEncrypted } = archive.info;
    const damage = [...archive.damage, ...(browsed.scanFailure ? [browsed.scanFailure] : [])];
    return {
      root: this.idOf(browsed, tree.root.node),
      name: browsed.name,
      folderName: basename(dirname(archive.info.path)) || dirname(archive.info.path),
      type,
      label,
      volumes: volumes.map((volume) => basename(volume)),
      comment,
      depth: browsed.depth,
      files: tree.files,
      size: tree.root.size,
      packedSize,
      hasPackedSizes: tree.root.packedSize !== undefined,
      encrypted: namesEncrypted || tree.encrypted,
      isEditable: archive.editor !== undefined && damage.length === 0,
      scanning: browsed.isScanning ? archive.scanned : undefined,
      damage,
      doubts: archive.notices.filter(castsDoubt),
      nameEncoding: browsed.isScanning ? undefined : archive.nameEncoding,
    };
  }

  #optionsFor(name: string, options: OpenOptions): OpenOptions {
    return { ...this.#host.openOptions(name), cacheNeighbours: true, ...options };
  }

  async #openNested(holder: Holder, signal: AbortSignal): Promise<BrowsedArchive> {
    const { browsed: outer, entry } = holder;
    await outer.untilUsable(signal);
    const options = this.#optionsFor(basename(entry.path), { signal });
    const inner = await this.#add(
      await openNested(outer.archive, entry, outer.depth + 1, options),
      holder,
      signal,
    );
    const openedMeanwhile = this.#nested.get(entry);
    if (!openedMeanwhile && this.#byNumber.has(outer.number)) {
      this.#nested.set(entry, inner);
      return inner;
    }
    await this.#remove(inner);
    if (!openedMeanwhile) throw failure('stale-id');
    return openedMeanwhile;
  }

  async #add(archive: Archive, holder: Holder | undefined, signal?: AbortSignal): Promise<BrowsedArchive> {
    const browsed = new BrowsedArchive(this.#nextNumber++, archive, holder, (change) => {
      if (change === 'renumbered') this.#renumber();
      this.#publish();
    });
    this.#byNumber.set(browsed.number, browsed);
    try {
      await untilAborted(browsed.showable, signal);
      return browsed;
    } catch (error) {
      await this.#remove(browsed);
      throw error;
    }
  }

  #remove(browsed: BrowsedArchive): Promise<void> {
    this.#byNumber.delete(browsed.number);
    return browsed.close();
  }

  #renumber(): void {
    this.ids.nextRevision();
    this.listings.clear();
  }

  #publish(): void {
    if (this.#outer) this.#host.publish({ status: 'open', summary: this.summary(this.#outer) });
  }
}
