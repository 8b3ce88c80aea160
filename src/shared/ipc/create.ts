import * as v from 'valibot';
import {
  type InputTotal,
  type WritableType,
  type SourceTraits,
  isPlainName,
  levels,
  MIN_VOLUME_SIZE,
  writableTypes,
} from '../writing';
import { request } from './channel';
import { TypedText, PathIds, EntryId, PathId, type PickedPath } from './ids';

/** Where a new archive goes, and how it is written. */
export const Output = v.object({
  folder: PathId,
  /** With its extension. It is not used where each item gets an archive of its own. */
  name: v.pipe(TypedText, v.check(isPlainName)),
  settings: v.object({
    type: v.picklist(writableTypes),
    level: v.picklist(levels),
    password: v.optional(TypedText),
    hideNames: v.boolean(),
    volumeSize: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(MIN_VOLUME_SIZE))),
  }),
});
export type Output = v.InferOutput<typeof Output>;

/** What a dialog suggests. */
export interface Proposal {
  readonly folder: PickedPath;
  /** Without an extension. */
  readonly name: string;
  /** The extensions that choose a format when they are typed, the longest first. */
  readonly extensions: readonly (readonly [extension: string, type: WritableType])[];
}

export interface Input extends PickedPath {
  readonly isFolder: boolean;
}

export interface InputList {
  readonly inputs: readonly Input[];
  readonly proposal: Proposal;
}

const Filter = v.object({ keepClutter: v.boolean(), gitignore: v.boolean() });
export type Filter = v.InferOutput<typeof Filter>;

export const createRequests = {
  'create:choose-folder': request(PathId).returns<PickedPath | undefined>(),
  /** What the file manager asked this window to compress. */
  'create:given-inputs': request(v.undefined()).returns<readonly PickedPath[]>(),
  'create:describe-inputs': request(v.array(PathId)).returns<InputList>(),
  'create:measure-inputs': request(v.object({ inputs: PathIds, filter: Filter })).returns<InputTotal>(),
  /**
   * This and `create:convert` reply once the job has started, or with `false` if the user cancelled a
   * question.
   */
  'create:start': request(
    v.object({
      inputs: PathIds,
      output: Output,
      each: v.boolean(),
      filter: Filter,
    }),
  ).returns<boolean>(),
  'create:convert': request(
    v.object({ root: EntryId, output: Output, keepPassword: v.boolean(), openResult: v.boolean() }),
  ).returns<boolean>(),
  'create:describe-source': request(EntryId).returns<{
    readonly proposal: Proposal;
    readonly sourceTraits: SourceTraits;
  }>(),
};
