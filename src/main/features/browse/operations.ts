import type { Request } from '../../../shared/ipc/contract';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { followLink } from '../../session-worker/links';
import type { Operations } from '../../session-worker/operation';
import { list, locate, pageOf, rowAt, seek } from '../../session-worker/rows';
import { isFolder, nameOf } from '../../session-worker/tree';
import { untilAborted } from '../../session-worker/until-aborted';

export const browseOperations = {
  list: ({ archives, signal }, query: Request<'browse:list'>) => list(archives, query, signal),
  rows: ({ archives }, { listing, start, count }: Request<'browse:rows'>) =>
    pageOf(archives, archives.listings.get(listing), start, count),
  row: ({ archives }, id: EntryId) => rowAt(archives, archives.nodeOf(id)),
  seek: ({ archives }, { listing, prefix, from }: Request<'browse:seek'>) =>
    seek(archives.listings.get(listing), prefix, from),
  locate: ({ archives, signal }, { root, path }: Request<'browse:locate'>) =>
    locate(archives, root, path, signal),

  async folders({ archives, signal }, request: Request<'browse:folders'>) {
    const { browsed, folder } = await archives.enter(archives.nodeOf(request.folder), signal);
    const { tree, index } = browsed;
    const nodes = await index.subfolders(folder);
    archives.nodeOf(request.folder);
    return Array.from(nodes.subarray(0, request.most), (node) => {
      const item = tree.item(node);
      const hasFolders = isFolder(item) && item.folders.length > 0;
      return { id: archives.idOf(browsed, node), name: nameOf(item.path), hasFolders };
    });
  },

  linkTargets: ({ archives, signal }, ids: readonly EntryId[]) =>
    Promise.all(
      ids.map(async (id) =>
        archives.isLocked(id)
          ? undefined
          : archives
              .entry(id)
              .readLink(signal)
              .catch(() => undefined),
      ),
    ),

  async followLink({ archives, signal }, id: EntryId) {
    await untilAborted(archives.nodeOf(id).browsed.complete, signal);
    const { browsed, node } = archives.nodeOf(id);
    const end = await followLink(browsed.tree, node, signal);
    archives.nodeOf(id);
    return typeof end === 'number' ? rowAt(archives, { browsed, node: end }) : end;
  },

  measure({ archives }, selection: Selection) {
    const { browsed, nodes } = archives.nodesOf(selection);
    return nodes.reduce((sum, node) => sum + (browsed.tree.item(node).size ?? 0), 0);
  },

  async readNamesAs({ archives }, { folder, encoding }: Request<'browse:read-names-as'>) {
    const { browsed, node } = archives.nodeOf(folder);
    // The folder's name may change, so it is found again through an entry in it.
    const { path } = browsed.tree.item(node);
    const firstEntry = path ? browsed.tree.entriesUnder([node])[0] : undefined;
    await browsed.readNamesAs(encoding);
    const renamed = firstEntry?.path.split('/', path.split('/').length).join('/') ?? '';
    return archives.idOf(browsed, (browsed.tree.folderAt(renamed) ?? browsed.tree.root).node);
  },
} satisfies Operations;
