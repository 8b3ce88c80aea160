import { statSync } from 'node:fs';
import type { Request } from '../../../shared/ipc/contract';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import type { InputFilter, WriteSettings } from '../../../shared/writing';
import { failure, problemOf } from '../../archive/errors';
import { fileTypeOfName } from '../../archive/formats/file-types';
import { openArchive } from '../../archive/open';
import { sourceTraitsOf, convertArchive } from '../../archive/create/convert-archive';
import { createArchive, createArchiveOfEach } from '../../archive/create/create-archive';
import type { Picked } from '../../archive/edit/edit-plan';
import { unlock } from '../../archive/create/unlock';
import type { WriteOptions } from '../../archive/create/write-archive';
import { Editing } from '../worker/editing';
import type { OperationContext, Operations } from '../worker/operation';
import { isFolder } from '../worker/tree';

export interface WriteOrder {
  readonly output: string;
  readonly settings: WriteSettings;
  /** The files that the user agreed to replace. Any other that is in the way is kept. */
  readonly replace: readonly string[];
}

function optionsFor(
  { signal, onProgress }: OperationContext,
  { output, settings, replace }: WriteOrder,
): WriteOptions {
  return {
    ...settings,
    output,
    signal,
    onProgress,
    onTaken: (path) => (replace.includes(path) ? 'replace' : 'rename'),
  };
}

async function pickedIn({ explorer, signal }: OperationContext, selection: Selection): Promise<Picked[]> {
  const { items, depth } = await explorer.resolve(selection, signal);
  if (depth > 0) throw failure('read-only-archive');
  return items.map((item) => (isFolder(item) ? { folder: item.path } : { entry: item }));
}

function folderAt({ explorer }: OperationContext, id: EntryId): string {
  const { mount, node } = explorer.place(id);
  const item = mount.tree.item(node);
  if (mount.depth > 0) throw failure('read-only-archive');
  if (!isFolder(item)) throw failure('not-a-folder', { path: item.path });
  return item.path;
}

/** By name where that tells, so that a document in zip form counts as a document; else by content. */
async function isArchive(path: string, signal: AbortSignal): Promise<boolean> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const named = fileTypeOfName(path);
  if (named) return named.claimed;
  try {
    const archive = await openArchive(path, { signal });
    await archive.close();
    return fileTypeOfName(`.${archive.info.type}`)?.claimed ?? false;
  } catch (error) {
    return ['password-needed', 'missing-volume'].includes(problemOf(error).code);
  }
}

const change = (
  context: OperationContext,
  describe: Parameters<Editing['change']>[1],
): ReturnType<Editing['change']> => Editing.of(context.session).change(context, describe);

export const writeOperations = {
  async areArchives({ signal }, paths: readonly string[]) {
    for (const path of paths) if (!(await isArchive(path, signal))) return false;
    return true;
  },

  create(context, request: WriteOrder & { inputs: readonly string[]; filter: InputFilter; each: boolean }) {
    const create = request.each ? createArchiveOfEach : createArchive;
    return create(request.inputs, { ...optionsFor(context, request), ...request.filter });
  },

  async describeSource({ explorer, signal }, root: EntryId) {
    const { archive } = explorer.place(root).mount;
    return { name: archive.info.baseName, sourceTraits: await sourceTraitsOf(archive, signal) };
  },

  async convert(context, request: WriteOrder & { root: EntryId; keepPassword: boolean }) {
    const { archive } = context.explorer.place(request.root).mount;
    const password = request.keepPassword ? await unlock(archive, context.signal) : request.settings.password;
    return convertArchive(archive, { ...optionsFor(context, request), password });
  },

  addFiles: (context, { folder, inputs }: { folder: EntryId; inputs: readonly string[] }) =>
    change(context, () => ({
      kind: 'add',
      folder: folderAt(context, folder),
      inputs,
      onConflict: context.onConflict,
    })),

  newFolder: (context, { folder, name }: Request<'write:new-folder'>) =>
    change(context, () => ({ kind: 'new-folder', folder: folderAt(context, folder), name })),

  rename: (context, { row, name }: Request<'write:rename'>) =>
    change(context, async () => {
      const [picked, ...others] = await pickedIn(context, { entries: [row] });
      if (!picked || others.length > 0 || context.explorer.place(row).node === 0)
        throw failure('invalid-request');
      return { kind: 'rename', picked, name };
    }),

  move: (context, { selection, folder }: Request<'write:move'>) =>
    change(context, async () => ({
      kind: 'move',
      picked: await pickedIn(context, selection),
      folder: folderAt(context, folder),
    })),

  delete: (context, selection: Selection) =>
    change(context, async () => ({ kind: 'delete', picked: await pickedIn(context, selection) })),

  /** By path, because a file stays open in another app while IDs come and go. */
  updateEntry: (context, { path, file }: { path: string; file: string }) =>
    change(context, async () => {
      const entries = await context.explorer.archive.scan({ signal: context.signal });
      const [entry, twin] = entries.filter((other) => other.path === path && other.type === 'file');
      if (!entry || twin) throw failure(twin ? 'name-ambiguous' : 'no-such-entry', { path });
      return { kind: 'update', entry, file };
    }),

  undo: (context, root: EntryId) => Editing.of(context.session).undo(context, root),
} satisfies Operations;
