import type { Request } from '../../../shared/ipc/contract';
import type { Selection } from '../../../shared/ipc/ids';
import type { Archive, Entry } from '../../archive/archive';
import { extractArchive } from '../../archive/extract/extract-archive';
import { testArchive } from '../../archive/test-archive';
import type { OperationContext, Operations } from '../worker/operation';
import { list, locate, pageOf, seek } from '../worker/rows';
import { isFolder, nameOf } from '../worker/tree';

export interface ExtractRequest {
  readonly selection: Selection;
  readonly destination: string;
  readonly layout: 'direct' | 'here';
}

async function subjectOf(
  { explorer, signal, openArchive }: OperationContext,
  selection: Selection,
): Promise<{ archive: Archive; entries?: readonly Entry[]; base?: string }> {
  const { mount, nodes } = explorer.nodesOf(selection);
  // A job on everything needs no listing, so it reads the file by itself instead of waiting for the scan.
  if (mount.isScanning && nodes.includes(mount.tree.root.node))
    return { archive: await openArchive(mount.archive.info.path) };
  const { archive, entries, base, isEverything } = await explorer.resolve(selection, signal);
  return isEverything ? { archive } : { archive, entries, base };
}

export const browseOperations = {
  open: ({ explorer, signal }, path: string) => explorer.open(path, { signal }),
  reload: ({ explorer, signal }) => explorer.reload(signal),
  close: ({ session, signal }) => session.close(signal),

  list: ({ explorer, signal }, query: Request<'archive:list'>) => list(explorer, query, signal),
  rows: ({ explorer }, { listing, start, count }: Request<'archive:rows'>) =>
    pageOf(explorer, explorer.listings.get(listing), start, count),
  seek: ({ explorer }, { listing, prefix, from }: Request<'archive:seek'>) =>
    seek(explorer.listings.get(listing), prefix, from),
  locate: ({ explorer, signal }, { root, path }: Request<'archive:locate'>) =>
    locate(explorer, root, path, signal),

  async folders({ explorer, signal }, request: Request<'archive:folders'>) {
    const { mount, folder } = await explorer.enter(explorer.place(request.folder), signal);
    const { tree, index } = mount;
    const nodes = await index.subfolders(folder);
    explorer.place(request.folder);
    return Array.from(nodes.subarray(0, request.most), (node) => {
      const item = tree.item(node);
      const hasFolders = isFolder(item) && item.folders.length > 0;
      return { id: explorer.idOf(mount, node), name: nameOf(item.path), hasFolders };
    });
  },

  measure({ explorer }, selection: Selection) {
    const { mount, nodes } = explorer.nodesOf(selection);
    return nodes.reduce((sum, node) => sum + (mount.tree.item(node).size ?? 0), 0);
  },

  /** Checks a selection, and yields the name of its one item or else that of its archive. */
  nameSelection({ explorer }, selection: Selection) {
    const { mount, nodes } = explorer.nodesOf(selection);
    return (nodes.length === 1 && nameOf(mount.tree.item(nodes[0] ?? 0).path)) || mount.name;
  },

  async readNamesAs({ explorer }, { folder, encoding }: Request<'archive:read-names-as'>) {
    const { mount, node } = explorer.place(folder);
    // The folder's name may change, so it is found again through an entry in it.
    const { path } = mount.tree.item(node);
    const witness = path ? mount.tree.entriesUnder([node])[0] : undefined;
    await mount.readNamesAs(encoding);
    const renamed = witness?.path.split('/', path.split('/').length).join('/') ?? '';
    return explorer.idOf(mount, (mount.tree.folderAt(renamed) ?? mount.tree.root).node);
  },

  /** Paths are relative to the deepest folder that holds the whole selection. */
  async extract(context, { selection, ...target }: ExtractRequest) {
    const { signal, onProgress, onConflict } = context;
    const { archive, ...part } = await subjectOf(context, selection);
    return extractArchive(archive, { ...target, ...part, signal, onProgress, onConflict });
  },

  async test(context, selection: Selection) {
    const { archive, entries } = await subjectOf(context, selection);
    return testArchive(archive, { entries, signal: context.signal, onProgress: context.onProgress });
  },
} satisfies Operations;
