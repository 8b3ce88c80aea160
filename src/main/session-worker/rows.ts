// Turns a session's trees into what the window shows.
import { parentOf } from '../../shared/entry-path';
import type { Crumb, ListQuery, ListReply, Page, Row } from '../../shared/ipc/browse';
import type { EntryId, Range } from '../../shared/ipc/ids';
import { failure } from '../archive/errors';
import { fileTypeOfName } from '../archive/formats/file-types';
import type { BrowsedArchive } from './browsed-archive';
import { withLaterRows, type StoredListing } from './listings';
import type { OpenArchives, NodeRef } from './open-archives';
import { fold } from './sort-keys';
import { entryOf, nameOf, type FolderNode } from './tree';
import { untilAborted } from './until-aborted';

/** Enough to fill a tall window wherever in it the wanted row ends up. */
const ROWS_AROUND = 128;

export function rowAt(archives: OpenArchives, { browsed, node }: NodeRef): Row {
  const item = browsed.tree.item(node);
  const entry = entryOf(item);
  const name = nameOf(item.path);
  return {
    id: archives.idOf(browsed, node),
    name,
    path: item.path,
    type: item.type,
    size: item.size,
    packedSize: item.packedSize,
    modified: item.modified,
    mode: entry?.mode,
    method: entry?.method,
    crc32: entry?.crc32,
    encrypted: entry?.encrypted ?? false,
    isArchive: item.type === 'file' && Boolean(fileTypeOfName(name)?.claimed),
  };
}

export function pageOf(
  archives: OpenArchives,
  { browsed, nodes }: StoredListing,
  start: number,
  count: number,
): Page {
  return {
    start,
    rows: Array.from(nodes.subarray(start, start + count), (node) => rowAt(archives, { browsed, node })),
  };
}

function trailTo(archives: OpenArchives, browsed: BrowsedArchive, folder: FolderNode | undefined): Crumb[] {
  const crumbs: Crumb[] = [];
  for (let at = folder; at; at = at.parent) {
    const name = at.parent ? nameOf(at.path) : browsed.name;
    crumbs.unshift({ id: archives.idOf(browsed, at.node), name, isArchive: !at.parent });
  }
  if (!browsed.holder) return crumbs;
  const { browsed: outer, entry } = browsed.holder;
  return [...trailTo(archives, outer, outer.tree.folderAt(parentOf(entry.path))), ...crumbs];
}

function rangesOf(nodes: Uint32Array, wanted: Uint32Array, nodeCount: number): Range[] {
  if (wanted.length === 0) return [];
  const isWanted = new Uint8Array(nodeCount);
  for (let at = 0; at < wanted.length; at++) isWanted[wanted[at] ?? 0] = 1;
  const ranges: Range[] = [];
  for (let row = 0; row < nodes.length; row++) {
    const start = row;
    while (row < nodes.length && isWanted[nodes[row] ?? 0]) row++;
    if (row > start) ranges.push([start, row]);
  }
  return ranges;
}

function selectionIn(
  archives: OpenArchives,
  { browsed, nodes }: StoredListing,
  { carry, select }: ListQuery,
): Pick<ListReply, 'selected' | 'focus'> {
  const rowOf = (node: number | undefined): number | undefined => {
    const row = node === undefined ? -1 : nodes.indexOf(node);
    return row < 0 ? undefined : row;
  };
  const earlier = carry && archives.listings.find(carry.listing);
  if (carry && earlier?.browsed === browsed) {
    const kept = archives.listings.nodesOf(carry.listing, carry.ranges).nodes;
    const wanted = carry.withLaterRows ? withLaterRows(kept, earlier.nodes, nodes) : kept;
    const focus = rowOf(earlier.nodes[carry.focus ?? -1]);
    return { selected: rangesOf(nodes, wanted, browsed.tree.items.length), focus };
  }
  const focus = select === undefined ? undefined : rowOf(browsed.tree.find(select));
  return { selected: focus === undefined ? [] : [[focus, focus + 1]], focus };
}

function nodesFor({ index }: BrowsedArchive, folder: FolderNode, query: ListQuery): Promise<Uint32Array> {
  const { filter, isFlat, sort } = query;
  if (filter) return index.matches(filter, sort);
  return isFlat ? index.filesUnder(folder, sort) : index.children(folder, sort);
}

export async function list(
  archives: OpenArchives,
  query: ListQuery,
  signal: AbortSignal,
): Promise<ListReply> {
  const { browsed, folder: asked } = await archives.enter(archives.nodeOf(query.folder), signal);
  const { tree } = browsed;
  const folder = (query.entersLoneFolder && browsed.loneFolder) || asked;
  // Taken before the rows are sorted, since the scan may go on or end meanwhile.
  const listAgain = browsed.isScanning ? () => nodesFor(browsed, folder, query) : undefined;
  const archive = archives.summary(browsed);
  const { size } = folder;
  const nodes = await nodesFor(browsed, folder, query);
  archives.nodeOf(query.folder);
  if (tree !== browsed.tree) throw failure('stale-id');
  const stored = { browsed, nodes, listAgain };
  const selection = selectionIn(archives, stored, query);
  const near = query.near ?? selection.focus ?? 0;
  return {
    listing: {
      id: archives.listings.add(stored),
      folder: archives.idOf(browsed, folder.node),
      path: folder.path,
      trail: trailTo(archives, browsed, folder),
      archive,
      row: rowAt(archives, { browsed, node: folder.node }),
      filter: query.filter,
      isFlat: query.isFlat ?? false,
      count: nodes.length,
      size,
    },
    ...selection,
    page: pageOf(archives, stored, Math.max(0, Math.min(near, nodes.length) - ROWS_AROUND), 2 * ROWS_AROUND),
  };
}

export function seek({ browsed, nodes }: StoredListing, prefix: string, from: number): number | undefined {
  const wanted = fold(prefix);
  for (let step = 0; step < nodes.length; step++) {
    const row = (from + step) % nodes.length;
    if (fold(nameOf(browsed.tree.item(nodes[row] ?? 0).path)).startsWith(wanted)) return row;
  }
  return undefined;
}

export async function locate(
  archives: OpenArchives,
  root: EntryId,
  path: readonly string[],
  signal: AbortSignal,
): Promise<{ folder: EntryId; row: Row | undefined }> {
  let current = archives.nodeOf(root);
  let holder = current;
  for (const name of path.flatMap((part) => part.split('/'))) {
    const { browsed, folder } = await archives.enter(current, signal);
    const wanted = folder.parent ? `${folder.path}/${name}` : name;
    if (browsed.tree.find(wanted) === undefined) await untilAborted(browsed.complete, signal);
    const node = browsed.tree.find(wanted);
    holder = { browsed, node: folder.node };
    if (node === undefined) return { folder: archives.idOf(browsed, folder.node), row: undefined };
    current = { browsed, node };
  }
  return { folder: archives.idOf(holder.browsed, holder.node), row: rowAt(archives, current) };
}
