import type { Output, Proposal } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { outputText } from '../../../shared/text/create';
import {
  isPlainName,
  type Level,
  MIN_VOLUME_SIZE,
  traitsOf,
  type WritableType,
} from '../../../shared/writing';

const MEGABYTE = 1e6;

/** What the user has entered about a new archive. The name and folder follow the proposal until changed. */
export interface OutputForm {
  readonly name: string | undefined;
  readonly folder: PickedPath | undefined;
  readonly type: WritableType;
  readonly level: Level;
  readonly encrypt: boolean;
  /** Take the password of the archive being converted. */
  readonly keepPassword: boolean;
  readonly password: string;
  readonly repeated: string;
  readonly hideNames: boolean;
  readonly split: boolean;
  readonly megabytes: string;
}

export const BLANK_FORM: OutputForm = {
  name: undefined,
  folder: undefined,
  type: 'zip',
  level: 'normal',
  encrypt: false,
  keepPassword: false,
  password: '',
  repeated: '',
  hideNames: false,
  split: false,
  megabytes: '100',
};

export type OutputErrors = Readonly<Partial<Record<'name' | 'password' | 'repeated' | 'megabytes', string>>>;

export const isProtected = (form: OutputForm): boolean => form.encrypt && traitsOf[form.type].encrypts;
export const needsNewPassword = (form: OutputForm): boolean => isProtected(form) && !form.keepPassword;

const volumeSizeOf = (form: OutputForm): number => Math.floor(Number(form.megabytes) * MEGABYTE);

/** The extension is added later, so one that was typed is not doubled. */
function nameOf({ name, type }: OutputForm, proposal: Proposal): string {
  const typed = name?.trim() ?? proposal.name;
  return name !== undefined && typed.toLowerCase().endsWith(`.${type}`)
    ? typed.slice(0, -type.length - 1)
    : typed;
}

export function errorsOf(form: OutputForm, proposal: Proposal): OutputErrors {
  const volumeSize = volumeSizeOf(form);
  const isVolumeSize = Number.isSafeInteger(volumeSize) && volumeSize >= MIN_VOLUME_SIZE;
  return {
    ...(!isPlainName(nameOf(form, proposal)) && { name: outputText.badName }),
    ...(needsNewPassword(form) && form.password === '' && { password: outputText.noPassword }),
    ...(needsNewPassword(form) &&
      form.password !== form.repeated && { repeated: outputText.passwordsDiffer }),
    ...(form.split && !isVolumeSize && { megabytes: outputText.badVolumeSize(MIN_VOLUME_SIZE) }),
  };
}

/** Leaves out what was entered for choices that no longer apply. */
export function outputOf(form: OutputForm, proposal: Proposal): Output {
  const { type, level } = form;
  return {
    folder: (form.folder ?? proposal.folder).id,
    name: nameOf(form, proposal),
    settings: {
      type,
      level,
      password: needsNewPassword(form) ? form.password : undefined,
      hideNames: form.hideNames && isProtected(form) && traitsOf[type].hidesNames,
      volumeSize: form.split ? volumeSizeOf(form) : undefined,
    },
  };
}
