import { EntryId } from '../../../shared/ipc/ids';
import type { WriteSettings, InputFilter } from '../../../shared/writing';
import { sourceTraitsOf, convertArchive } from '../../archive/create/convert-archive';
import { createArchiveOfEach, createArchive, measureInputs } from '../../archive/create/create-archive';
import { filesToReplace } from '../../archive/create/files-to-replace';
import { unlock } from '../../archive/create/unlock';
import type { WriteOptions } from '../../archive/create/write-archive';
import type { OperationContext, Operations } from '../../session-worker/operation';

export interface WriteRequest {
  readonly output: string;
  readonly settings: WriteSettings;
  /** The files that the user agreed to replace. Any other that is in the way is kept. */
  readonly replace: readonly string[];
}

function optionsFor(
  { signal, onProgress }: OperationContext,
  { output, settings, replace }: WriteRequest,
): WriteOptions {
  return {
    ...settings,
    output,
    signal,
    onProgress,
    onTaken: (files) => (files.every((file) => replace.includes(file)) ? 'replace' : 'rename'),
  };
}

export const createOperations = {
  create(context, request: WriteRequest & { inputs: readonly string[]; filter: InputFilter; each: boolean }) {
    const create = request.each ? createArchiveOfEach : createArchive;
    return create(request.inputs, { ...optionsFor(context, request), ...request.filter });
  },

  measureInputs: ({ signal }, { inputs, filter }: { inputs: readonly string[]; filter: InputFilter }) =>
    measureInputs(inputs, filter, signal),

  async occupants({ signal }, { paths, settings }: { paths: readonly string[]; settings: WriteSettings }) {
    const archives: string[][] = [];
    for (const path of paths) archives.push(await filesToReplace(path, settings, signal));
    return archives.filter((files) => files.length > 0);
  },

  async describeSource({ archives, signal }, root: EntryId) {
    const { archive } = archives.nodeOf(root).browsed;
    return { name: archive.info.baseName, sourceTraits: await sourceTraitsOf(archive, signal) };
  },

  async convert(context, request: WriteRequest & { root: EntryId; keepPassword: boolean }) {
    const { archive } = context.archives.nodeOf(request.root).browsed;
    const password = request.keepPassword ? await unlock(archive, context.signal) : request.settings.password;
    return convertArchive(archive, { ...optionsFor(context, request), password });
  },
} satisfies Operations;
