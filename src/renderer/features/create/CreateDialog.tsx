import { useState, type ReactNode } from 'react';
import type { InputList } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { createText } from '../../../shared/text/create';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { closeDialog, showDialog } from '../../shell/shell';
import { Checkbox } from '../../ui/fields';
import { InputPicker } from './InputPicker';
import { BLANK_FORM, errorsOf, type OutputForm, outputOf } from './output-form';
import { PlaceFields, ProtectionFields, VolumeFields } from './OutputFields';
import { useSubmit } from './use-submit';

const describe = (paths: readonly PickedPath[]): Promise<InputList> =>
  invoke(
    'create:describe-inputs',
    paths.map(({ id }) => id),
  );

function CreateDialog({
  initial,
  onCancel,
}: {
  readonly initial: InputList;
  readonly onCancel: () => void;
}): ReactNode {
  const [{ inputs, proposal }, setList] = useState(initial);
  const [form, setForm] = useState(BLANK_FORM);
  const [wantsEach, setEach] = useState(false);
  const [keepClutter, setKeepClutter] = useState(false);
  const [gitignore, setGitignore] = useState(false);

  const each = wantsEach && inputs.length > 1;
  const effective = each ? { ...form, name: undefined } : form;
  const errors = errorsOf(effective, proposal);
  const start = (): Promise<boolean> => {
    const output = outputOf(effective, proposal);
    return invoke('create:start', {
      inputs: inputs.map(({ id }) => id),
      output,
      each,
      keepClutter,
      gitignore,
    });
  };
  const { hasTried, problem, submit } = useSubmit(
    inputs.length > 0 && Object.keys(errors).length === 0,
    start,
    closeDialog,
  );
  const fields = {
    form,
    errors: hasTried ? errors : {},
    onChange: (change: Partial<OutputForm>) => setForm((old) => ({ ...old, ...change })),
  };

  return (
    <FormDialog
      wide
      title={createText.title}
      action={createText.submit}
      problem={problem}
      onSubmit={submit}
      onCancel={onCancel}
    >
      <InputPicker
        inputs={inputs}
        error={hasTried ? createText.needInputs : undefined}
        onChange={async (paths) => setList(await describe(paths))}
      />
      <PlaceFields {...fields} proposal={proposal} each={each} />
      <div className="options">
        <ProtectionFields {...fields} />
        <VolumeFields {...fields} />
        <Checkbox label={createText.each} disabled={inputs.length < 2} checked={each} onChange={setEach} />
        <Checkbox
          label={createText.leaveOutClutter}
          checked={!keepClutter}
          onChange={(leave) => setKeepClutter(!leave)}
        />
        <Checkbox label={createText.gitignore} checked={gitignore} onChange={setGitignore} />
      </div>
    </FormDialog>
  );
}

export async function showCreateDialog(
  paths: readonly PickedPath[],
  onCancel: () => void = closeDialog,
): Promise<void> {
  showDialog(<CreateDialog initial={await describe(paths)} onCancel={onCancel} />);
}
