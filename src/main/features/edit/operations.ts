import { parentOf } from '../../../shared/entry-path';
import type { Request } from '../../../shared/ipc/contract';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import type { Picked } from '../../archive/edit/change';
import { failure } from '../../archive/errors';
import type { OperationContext, Operations } from '../../session-worker/operation';
import { isFolder } from '../../session-worker/tree';
import { Editing } from './editing';

async function pickedIn(
  { archives, signal }: OperationContext,
  selection: Selection,
): Promise<readonly Picked[]> {
  const { items, depth } = await archives.resolve(selection, signal);
  if (depth > 0) throw failure('read-only-archive');
  return items;
}

function folderAt({ archives }: OperationContext, id: EntryId): string {
  const { browsed, node } = archives.nodeOf(id);
  const item = browsed.tree.item(node);
  if (browsed.depth > 0) throw failure('read-only-archive');
  if (!isFolder(item)) throw failure('not-a-folder', { path: item.path });
  return item.path;
}

const change = (
  context: OperationContext,
  describe: Parameters<Editing['change']>[1],
): ReturnType<Editing['change']> => Editing.of(context.session).change(context, describe);

export const editOperations = {
  addFiles: (context, { folder, inputs }: { folder: EntryId; inputs: readonly string[] }) =>
    change(context, () => ({
      kind: 'add',
      folder: folderAt(context, folder),
      inputs,
      onConflict: context.onConflict,
    })),

  newFolder: (context, { folder, name }: Request<'edit:new-folder'>) =>
    change(context, () => ({ kind: 'new-folder', folder: folderAt(context, folder), name })),

  rename: (context, { row, name }: Request<'edit:rename'>) =>
    change(context, async () => {
      const [picked, ...others] = await pickedIn(context, { entries: [row] });
      if (!picked || others.length > 0 || context.archives.nodeOf(row).node === 0)
        throw failure('invalid-request');
      return { kind: 'rename', picked, folder: parentOf(picked.path), name };
    }),

  move: (context, { selection, folder }: Request<'edit:move'>) =>
    change(context, async () => ({
      kind: 'move',
      picked: await pickedIn(context, selection),
      folder: folderAt(context, folder),
    })),

  delete: (context, selection: Selection) =>
    change(context, async () => ({ kind: 'delete', picked: await pickedIn(context, selection) })),

  /** The entry is named by its path, because its ID can go stale while the file is open in another app. */
  updateEntry: (context, { path, file }: { path: string; file: string }) =>
    change(context, async () => {
      const entries = await context.archives.archive.scan({ signal: context.signal });
      const [entry, twin] = entries.filter((other) => other.path === path && other.type === 'file');
      if (!entry || twin) throw failure(twin ? 'name-ambiguous' : 'no-such-entry', { path });
      return { kind: 'update', entry, file };
    }),

  undo: (context) => Editing.of(context.session).go(context, 'undo'),
  redo: (context) => Editing.of(context.session).go(context, 'redo'),
  swapAgain: (context) => Editing.of(context.session).swapAgain(context),
  editHistory: ({ session }) => Editing.of(session).historyState,
} satisfies Operations;
