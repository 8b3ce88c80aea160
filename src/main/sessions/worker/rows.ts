// Turns a session's trees into what the window shows.
import { parentOf } from '../../../shared/entry-path';
import type { Crumb, ListQuery, ListReply, Page, Row } from '../../../shared/ipc/browse';
import type { EntryId, Range } from '../../../shared/ipc/ids';
import { failure } from '../../archive/errors';
import { fileTypeOfName } from '../../archive/formats/file-types';
import type { Explorer, Place } from './explorer';
import type { StoredListing } from './listings';
import type { Mount } from './mount';
import { fold } from './sort-keys';
import { isFolder, nameOf, type Folder } from './tree';
import { untilAborted } from './until-aborted';

/** Enough to fill a tall window wherever in it the wanted row ends up. */
const ROWS_AROUND = 128;

export function rowAt(explorer: Explorer, { mount, node }: Place): Row {
  const item = mount.tree.item(node);
  const entry = isFolder(item) ? item.stated : item;
  const name = nameOf(item.path);
  return {
    id: explorer.idOf(mount, node),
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
  explorer: Explorer,
  { mount, nodes }: StoredListing,
  start: number,
  count: number,
): Page {
  return {
    start,
    rows: Array.from(nodes.subarray(start, start + count), (node) => rowAt(explorer, { mount, node })),
  };
}

function trailTo(explorer: Explorer, mount: Mount, folder: Folder | undefined): Crumb[] {
  const crumbs: Crumb[] = [];
  for (let at = folder; at; at = at.parent) {
    const name = at.parent ? nameOf(at.path) : mount.name;
    crumbs.unshift({ id: explorer.idOf(mount, at.node), name, isArchive: !at.parent });
  }
  if (!mount.holder) return crumbs;
  const { mount: outer, entry } = mount.holder;
  return [...trailTo(explorer, outer, outer.tree.folderAt(parentOf(entry.path))), ...crumbs];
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
  explorer: Explorer,
  { mount, nodes }: StoredListing,
  { carry, select }: ListQuery,
): Pick<ListReply, 'selected' | 'focus'> {
  const rowOf = (node: number | undefined): number | undefined => {
    const row = node === undefined ? -1 : nodes.indexOf(node);
    return row < 0 ? undefined : row;
  };
  const earlier = carry && explorer.listings.find(carry.listing);
  if (carry && earlier?.mount === mount) {
    const wanted = explorer.listings.nodesOf(carry.listing, carry.ranges).nodes;
    const focus = rowOf(earlier.nodes[carry.focus ?? -1]);
    return { selected: rangesOf(nodes, wanted, mount.tree.items.length), focus };
  }
  const focus = select === undefined ? undefined : rowOf(mount.tree.find(select));
  return { selected: focus === undefined ? [] : [[focus, focus + 1]], focus };
}

export async function list(explorer: Explorer, query: ListQuery, signal: AbortSignal): Promise<ListReply> {
  const { mount, folder } = await explorer.enter(explorer.place(query.folder), signal);
  const { tree, index } = mount;
  const { filter, sort } = query;
  const nodes = await (filter ? index.matches(filter, sort) : index.children(folder, sort));
  explorer.place(query.folder);
  if (tree !== mount.tree) throw failure('stale-id');
  const stored = { mount, nodes };
  const selection = selectionIn(explorer, stored, query);
  const near = query.near ?? selection.focus ?? 0;
  return {
    listing: {
      id: explorer.listings.add(stored),
      folder: explorer.idOf(mount, folder.node),
      path: folder.path,
      trail: trailTo(explorer, mount, folder),
      archive: explorer.summary(mount),
      filter,
      count: nodes.length,
      size: folder.size,
    },
    ...selection,
    page: pageOf(explorer, stored, Math.max(0, Math.min(near, nodes.length) - ROWS_AROUND), 2 * ROWS_AROUND),
  };
}

export function seek({ mount, nodes }: StoredListing, prefix: string, from: number): number | undefined {
  const wanted = fold(prefix);
  for (let step = 0; step < nodes.length; step++) {
    const row = (from + step) % nodes.length;
    if (fold(nameOf(mount.tree.item(nodes[row] ?? 0).path)).startsWith(wanted)) return row;
  }
  return undefined;
}

export async function locate(
  explorer: Explorer,
  root: EntryId,
  path: readonly string[],
  signal: AbortSignal,
): Promise<{ folder: EntryId; row: Row | undefined }> {
  let place = explorer.place(root);
  let holder = place;
  for (const name of path.flatMap((part) => part.split('/'))) {
    const { mount, folder } = await explorer.enter(place, signal);
    const wanted = folder.parent ? `${folder.path}/${name}` : name;
    if (mount.tree.find(wanted) === undefined) await untilAborted(mount.complete, signal);
    const node = mount.tree.find(wanted);
    holder = { mount, node: folder.node };
    if (node === undefined) return { folder: explorer.idOf(mount, folder.node), row: undefined };
    place = { mount, node };
  }
  return { folder: explorer.idOf(holder.mount, holder.node), row: rowAt(explorer, place) };
}
