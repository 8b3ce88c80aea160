import './create.css';
import { Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Proposal } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { outputText } from '../../../shared/text/create';
import { levels, traitsOf, writableTypes } from '../../../shared/writing';
import { invoke } from '../../shell/ipc';
import { attempt } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { Checkbox, Field, PasswordField, Segmented, SelectField } from '../../ui/fields';
import { isProtected, needsNewPassword, type OutputErrors, type OutputForm } from './output-form';

const FORMATS = writableTypes.map((value) => ({ value, label: outputText.formats[value].label }));
const LEVELS = levels.map((value) => ({ value, label: outputText.levels[value] }));

interface FormProps {
  readonly form: OutputForm;
  readonly errors: OutputErrors;
  readonly onChange: (change: Partial<OutputForm>) => void;
}

interface PlaceProps extends FormProps {
  readonly proposal: Proposal;
  /** There will be several archives, so no name is asked for. */
  readonly each?: boolean;
}

function FolderButton({
  folder,
  onChange,
}: { readonly folder: PickedPath } & Pick<FormProps, 'onChange'>): ReactNode {
  const choose = async (): Promise<void> => {
    const chosen = await invoke('create:choose-folder', folder.id);
    if (chosen) onChange({ folder: chosen });
  };
  return (
    <Field label={outputText.folder}>
      {({ id }) => (
        <Button
          id={id}
          className="folder-button"
          icon={Folder}
          title={outputText.inFolder(folder.name, folder.folder)}
          onClick={() => attempt(choose)}
        >
          <bdi>{printable(folder.name)}</bdi>
        </Button>
      )}
    </Field>
  );
}

/** Name, folder, format and level. */
export function PlaceFields({ form, errors, onChange, proposal, each }: PlaceProps): ReactNode {
  const { type } = form;
  return (
    <div className="field-pairs">
      <Field label={outputText.name} error={errors.name}>
        {(control) => (
          <div className="name-with-extension">
            <input
              className="input"
              {...control}
              data-autofocus
              disabled={each}
              value={each ? outputText.nameOfEach : (form.name ?? proposal.name)}
              onChange={({ target }) => onChange({ name: target.value })}
              onFocus={({ target }) => target.select()}
            />
            <span className="muted">.{type}</span>
          </div>
        )}
      </Field>
      <FolderButton folder={form.folder ?? proposal.folder} onChange={onChange} />
      <SelectField
        label={outputText.format}
        hint={outputText.formats[type].hint}
        value={type}
        options={FORMATS}
        onChange={(type) => onChange({ type })}
      />
      <Segmented
        label={outputText.level}
        value={form.level}
        options={LEVELS}
        disabled={!traitsOf[type].compresses}
        onChange={(level) => onChange({ level })}
      />
    </div>
  );
}

export function ProtectionFields({
  form,
  errors,
  onChange,
  canKeep,
}: FormProps & { readonly canKeep?: boolean }): ReactNode {
  const { encrypts, hidesNames } = traitsOf[form.type];
  return (
    <>
      <Checkbox
        label={outputText.encrypt}
        hint={encrypts ? undefined : outputText.cannotEncrypt}
        disabled={!encrypts}
        checked={isProtected(form)}
        onChange={(encrypt) => onChange({ encrypt })}
      />
      {isProtected(form) && (
        <div className="sub-options">
          {canKeep && (
            <Checkbox
              label={outputText.keepPassword}
              checked={form.keepPassword}
              onChange={(keepPassword) => onChange({ keepPassword })}
            />
          )}
          {needsNewPassword(form) && (
            <div className="field-pairs">
              <PasswordField
                label={outputText.password}
                hint={outputText.cipher}
                error={errors.password}
                value={form.password}
                onChange={(password) => onChange({ password })}
              />
              <PasswordField
                label={outputText.repeatPassword}
                error={errors.repeated}
                value={form.repeated}
                onChange={(repeated) => onChange({ repeated })}
              />
            </div>
          )}
          <Checkbox
            label={hidesNames ? outputText.hideNames : outputText.cannotHideNames}
            disabled={!hidesNames}
            checked={hidesNames && form.hideNames}
            onChange={(hideNames) => onChange({ hideNames })}
          />
        </div>
      )}
    </>
  );
}

export function VolumeFields({ form, errors, onChange }: FormProps): ReactNode {
  return (
    <>
      <div className="volume-choice">
        <Checkbox label={outputText.split} checked={form.split} onChange={(split) => onChange({ split })} />
        {form.split && (
          <>
            <input
              className="input"
              type="number"
              step="any"
              aria-label={outputText.volumeSize}
              aria-invalid={errors.megabytes !== undefined}
              value={form.megabytes}
              onChange={({ target }) => onChange({ megabytes: target.value })}
            />
            <span className="muted">{outputText.megabytes}</span>
          </>
        )}
      </div>
      {errors.megabytes && (
        <p className="field-error sub-options" role="alert">
          {errors.megabytes}
        </p>
      )}
    </>
  );
}
