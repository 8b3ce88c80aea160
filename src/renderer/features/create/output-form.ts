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
  /** An extension typed into the name overrides it; see `shownForm`. */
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

export interface Mistake {
  readonly field: 'name' | 'password' | 'repeated' | 'megabytes';
  readonly message: string;
}

export const isProtected = (form: OutputForm): boolean => form.encrypt && traitsOf[form.type].encrypts;
export const needsNewPassword = (form: OutputForm): boolean => isProtected(form) && !form.keepPassword;

const volumeSizeOf = (form: OutputForm): number => Math.floor(Number(form.megabytes) * MEGABYTE);

/** The user asked for a password, and then chose a format that has none. */
export const dropsPassword = (form: OutputForm): boolean => form.encrypt && !traitsOf[form.type].encrypts;
/** Only what the user typed counts: a proposed name may end in ".tar" by chance. */
export function typedExtension(
  { name }: OutputForm,
  { extensions }: Proposal,
): Proposal['extensions'][number] | undefined {
  return extensions.find(([extension]) => name?.trim().toLowerCase().endsWith(extension));
}

function stemOf(form: OutputForm, proposal: Proposal): string {
  const name = form.name?.trim() ?? proposal.name;
  return name.slice(0, name.length - (typedExtension(form, proposal)?.[0].length ?? 0));
}

/**
 * The form as it takes effect. The user's own choices are not overwritten, since typing "my.tariff" passes
 * through "my.tar".
 */
export function shownForm(form: OutputForm, proposal: Proposal): OutputForm {
  const type = typedExtension(form, proposal)?.[1] ?? form.type;
  return { ...form, type, level: form.level === 'store' && !traitsOf[type].stores ? 'fast' : form.level };
}

/** A typed extension follows the chosen format. */
export function withType(form: OutputForm, type: WritableType, proposal: Proposal): Partial<OutputForm> {
  return typedExtension(form, proposal) ? { type, name: `${stemOf(form, proposal)}.${type}` } : { type };
}

export function firstMistake(form: OutputForm, proposal: Proposal): Mistake | undefined {
  if (!isPlainName(stemOf(form, proposal))) return { field: 'name', message: outputText.badName };
  const volumeSize = volumeSizeOf(form);
  if (form.split && !(Number.isSafeInteger(volumeSize) && volumeSize >= MIN_VOLUME_SIZE))
    return { field: 'megabytes', message: outputText.badVolumeSize(MIN_VOLUME_SIZE) };
  if (!needsNewPassword(form)) return undefined;
  if (form.password === '') return { field: 'password', message: outputText.noPassword };
  return form.password === form.repeated
    ? undefined
    : { field: 'repeated', message: outputText.passwordsDiffer };
}

/** Protection that was asked for, and that the chosen format cannot give. */
export function warningOf(form: OutputForm): string | undefined {
  if (dropsPassword(form)) return outputText.passwordDropped;
  return isProtected(form) && form.hideNames && !traitsOf[form.type].hidesNames
    ? outputText.namesShown
    : undefined;
}

export function formatHint(form: OutputForm): string {
  if (form.split) return outputText.splitHint;
  return form.type === 'zip' && isProtected(form)
    ? outputText.encryptedZipHint
    : outputText.formats[form.type].hint;
}

/** Leaves out what was entered for choices that no longer apply. */
export function outputOf(form: OutputForm, proposal: Proposal): Output {
  const { type, level } = form;
  return {
    folder: (form.folder ?? proposal.folder).id,
    name: stemOf(form, proposal) + (typedExtension(form, proposal)?.[0] ?? `.${type}`),
    settings: {
      type,
      level,
      password: needsNewPassword(form) ? form.password : undefined,
      hideNames: form.hideNames && isProtected(form) && traitsOf[type].hidesNames,
      volumeSize: form.split ? volumeSizeOf(form) : undefined,
    },
  };
}

/** What each group of fields is given. `form` is the one that is shown. */
export interface FieldsProps {
  readonly form: OutputForm;
  readonly mistake: Mistake | undefined;
  readonly onChange: (change: Partial<OutputForm>) => void;
}
