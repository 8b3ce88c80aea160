import './create.css';
import { Folder, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Proposal } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { outputText } from '../../../shared/text/create';
import { levels, traitsOf, writableTypes } from '../../../shared/writing';
import { invoke } from '../../shell/ipc';
import { attempt } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { Field, Segmented, SelectField } from '../../ui/fields';
import { type FieldsProps, formatHint, isProtected, typedExtension, withType } from './output-form';
import { ProtectionFields } from './ProtectionFields';
import { VolumeFields } from './VolumeFields';

const FORMATS = writableTypes.map((value) => ({ value, label: outputText.formats[value].label }));

interface OutputFieldsProps extends FieldsProps {
  readonly proposal: Proposal;
  /** There will be several archives, so no name is asked for. */
  readonly each?: boolean;
  /** The source has a password that can be kept. */
  readonly canKeep?: boolean;
  readonly warning?: string | undefined;
}

function FolderButton({
  folder,
  onChange,
}: { readonly folder: PickedPath } & Pick<FieldsProps, 'onChange'>): ReactNode {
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

function NameField({ form, mistake, onChange, proposal, each }: OutputFieldsProps): ReactNode {
  return (
    <Field label={outputText.name}>
      {({ id }) => (
        <div className="name-with-extension">
          <input
            className="input"
            id={id}
            aria-invalid={mistake?.field === 'name'}
            data-autofocus
            disabled={each}
            value={each ? outputText.nameOfEach : (form.name ?? proposal.name)}
            onChange={({ target }) => onChange({ name: target.value })}
            onFocus={({ target }) => target.select()}
          />
          {!typedExtension(form, proposal) && <span className="muted">.{form.type}</span>}
        </div>
      )}
    </Field>
  );
}

/** The one place for what the form has to say, which keeps its room while it is empty. */
function Note({ form, mistake, warning }: OutputFieldsProps): ReactNode {
  if (mistake)
    return (
      <p key="mistake" className="field-error" role="alert">
        {mistake.message}
      </p>
    );
  if (warning)
    return (
      <p key="warning" className="output-warning" role="alert">
        <TriangleAlert size={14} aria-hidden />
        {warning}
      </p>
    );
  if (!traitsOf[form.type].encrypts) return <p className="field-hint">{outputText.cannotEncrypt}</p>;
  return isProtected(form) && <p className="field-hint">{outputText.cipher}</p>;
}

/** Every control is always there, disabled where it does not apply, so that nothing moves under the pointer. */
export function OutputFields(props: OutputFieldsProps): ReactNode {
  const { form, onChange, proposal } = props;
  const { compresses, stores } = traitsOf[form.type];
  return (
    <div className="output-fields">
      <NameField {...props} />
      <FolderButton folder={form.folder ?? proposal.folder} onChange={onChange} />
      <SelectField
        label={outputText.format}
        hint={formatHint(form)}
        value={form.type}
        options={FORMATS}
        onChange={(type) => onChange(withType(form, type, proposal))}
      />
      <Segmented
        label={outputText.level}
        value={compresses ? form.level : 'store'}
        options={levels.map((value) => ({
          value,
          label: outputText.levels[value],
          disabled: value === 'store' && !stores,
        }))}
        disabled={!compresses}
        onChange={(level) => onChange({ level })}
      />
      <VolumeFields {...props} />
      <ProtectionFields {...props} />
      <div className="output-note">
        <Note {...props} />
      </div>
    </div>
  );
}
