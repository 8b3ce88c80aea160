import * as v from 'valibot';
import { type SourceTraits, isPlainName, levels, MIN_VOLUME_SIZE, writableTypes } from '../writing';
import { request } from './channel';
import { EntryId, PathId, type PickedPath, Selection } from './ids';

const Text = v.pipe(v.string(), v.maxLength(1024));
const Inputs = v.pipe(v.array(PathId), v.nonEmpty());

/** Where a new archive goes, and how it is written. */
export const Output = v.object({
  folder: PathId,
  /** Without the extension. */
  name: v.pipe(Text, v.check(isPlainName)),
  settings: v.object({
    type: v.picklist(writableTypes),
    level: v.picklist(levels),
    password: v.optional(Text),
    hideNames: v.boolean(),
    volumeSize: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(MIN_VOLUME_SIZE))),
  }),
});
export type Output = v.InferOutput<typeof Output>;

/** What a dialog suggests. */
export interface Proposal {
  readonly folder: PickedPath;
  readonly name: string;
}

export interface Input extends PickedPath {
  readonly isFolder: boolean;
}

export interface InputList {
  readonly inputs: readonly Input[];
  readonly proposal: Proposal;
}

export const writeRequests = {
  'write:choose-inputs': request(v.picklist(['files', 'folders'])).returns<readonly PickedPath[]>(),
  'write:choose-folder': request(PathId).returns<PickedPath | undefined>(),
  /** What the file manager asked this window to compress. */
  'write:given-inputs': request(v.undefined()).returns<readonly PickedPath[]>(),
  'write:describe-inputs': request(v.array(PathId)).returns<InputList>(),
  'write:are-archives': request(Inputs).returns<boolean>(),
  /** These two answer once the job has started, or with `false` if the user backed out of a question. */
  'write:create': request(
    v.object({
      inputs: Inputs,
      output: Output,
      each: v.boolean(),
      keepClutter: v.boolean(),
      gitignore: v.boolean(),
    }),
  ).returns<boolean>(),
  'write:convert': request(
    v.object({ root: EntryId, output: Output, keepPassword: v.boolean(), openResult: v.boolean() }),
  ).returns<boolean>(),
  'write:describe-source': request(EntryId).returns<{
    readonly proposal: Proposal;
    readonly sourceTraits: SourceTraits;
  }>(),

  'write:add': request(v.object({ folder: EntryId, inputs: Inputs })).returns(),
  'write:new-folder': request(v.object({ folder: EntryId, name: Text })).returns(),
  'write:rename': request(v.object({ row: EntryId, name: Text })).returns(),
  'write:move': request(v.object({ selection: Selection, folder: EntryId })).returns(),
  'write:delete': request(Selection).returns(),
  'write:undo': request(EntryId).returns(),
};

export interface WriteEvents {
  /** The archive has been read anew after a change, which made these paths. */
  'write:edited': { readonly made: readonly string[]; readonly canUndo: boolean };
}
