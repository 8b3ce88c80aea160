import { useState, type ReactNode } from 'react';
import type { Filter, InputList } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { createText } from '../../../shared/text/create';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { closeDialog, showDialog } from '../../shell/shell';
import { Checkbox } from '../../ui/fields';
import { InputPicker } from './InputPicker';
import { BLANK_FORM, dropsPassword, firstMistake, outputOf, shownForm, warningOf } from './output-form';
import { OutputFields } from './OutputFields';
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
  const [entered, setEntered] = useState(BLANK_FORM);
  const [wantsEach, setEach] = useState(false);
  const [filter, setFilter] = useState<Filter>({ keepClutter: false, gitignore: false });

  const each = wantsEach && inputs.length > 1;
  const form = shownForm(each ? { ...entered, name: undefined } : entered, proposal);
  const mistake = firstMistake(form, proposal);
  const start = (): Promise<boolean> =>
    invoke('create:start', {
      inputs: inputs.map(({ id }) => id),
      output: outputOf(form, proposal),
      each,
      filter,
    });
  const { hasTried, problem, submit } = useSubmit(inputs.length > 0 && !mistake, start, closeDialog);

  return (
    <FormDialog
      title={createText.title}
      action={dropsPassword(form) ? createText.submitUnprotected : createText.submit}
      dangerous={dropsPassword(form)}
      problem={problem}
      onSubmit={submit}
      onCancel={onCancel}
    >
      <div className="output-form">
        <div className="output-source">
          <InputPicker
            inputs={inputs}
            filter={filter}
            error={hasTried ? createText.needInputs : undefined}
            onChange={async (paths) => setList(await describe(paths))}
          />
          <Checkbox label={createText.each} disabled={inputs.length < 2} checked={each} onChange={setEach} />
          <Checkbox
            label={createText.leaveOutClutter}
            hint={createText.clutter}
            checked={!filter.keepClutter}
            onChange={(leave) => setFilter({ ...filter, keepClutter: !leave })}
          />
          <Checkbox
            label={createText.gitignore}
            checked={filter.gitignore}
            onChange={(gitignore) => setFilter({ ...filter, gitignore })}
          />
        </div>
        <OutputFields
          form={form}
          proposal={proposal}
          each={each}
          mistake={hasTried ? mistake : undefined}
          warning={warningOf(form)}
          onChange={(change) => setEntered((old) => ({ ...old, ...change }))}
        />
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
