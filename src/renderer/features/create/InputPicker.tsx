import { FilePlus, FolderPlus, X } from 'lucide-react';
import { useCallback, type DragEvent, type ReactNode } from 'react';
import type { Filter, Input } from '../../../shared/ipc/create';
import type { PickedPath } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { createText, outputText } from '../../../shared/text/create';
import { adoptFiles, invoke } from '../../shell/ipc';
import { attempt } from '../../shell/shell';
import { useWork, type Work } from '../../shell/use-work';
import { Button } from '../../ui/Button';
import { FileIcon } from '../../ui/FileIcon';

const MOST_SHOWN = 200;

interface InputPickerProps {
  readonly inputs: readonly Input[];
  readonly filter: Filter;
  readonly error: string | undefined;
  readonly onChange: (inputs: readonly PickedPath[]) => Promise<void>;
}

function Total({ inputs, filter }: Pick<InputPickerProps, 'inputs' | 'filter'>): ReactNode {
  const measure = useCallback<Work<string>>(
    async (signal, show) => {
      show(createText.counting);
      const { files, bytes } = await invoke(
        'create:measure-inputs',
        { inputs: inputs.map(({ id }) => id), filter },
        signal,
      );
      show(outputText.total(files, bytes));
    },
    [inputs, filter],
  );
  // What keeps an input from being measured is reported when the archive is made.
  return <output className="field-hint">{useWork(measure).value}</output>;
}

/** The items to compress. More can be picked, or dropped on it. */
export function InputPicker({ inputs, filter, error, onChange }: InputPickerProps): ReactNode {
  const add = (more: Promise<readonly PickedPath[]>): void =>
    attempt(async () => onChange([...inputs, ...(await more)]));
  // The window itself refuses drops while a dialog is open.
  const claim = (event: DragEvent): void => {
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div
      className="input-picker"
      onDragOver={claim}
      onDrop={(event) => {
        claim(event);
        add(adoptFiles([...event.dataTransfer.files]));
      }}
    >
      {inputs.length === 0 ? (
        <p className={error ? 'field-error' : 'muted'} role={error && 'alert'}>
          {error ?? createText.noInputs}
        </p>
      ) : (
        <ul aria-label={createText.inputs}>
          {inputs.slice(0, MOST_SHOWN).map((input) => (
            <li key={input.id} title={printable(input.folder)}>
              <FileIcon name={input.name} type={input.isFolder ? 'directory' : 'file'} />
              <bdi className="clipped">{printable(input.name)}</bdi>
              <Button
                kind="flat"
                icon={X}
                aria-label={createText.remove(input.name)}
                onClick={() => attempt(() => onChange(inputs.filter((other) => other !== input)))}
              />
            </li>
          ))}
          {inputs.length > MOST_SHOWN && (
            <li className="muted">{createText.more(inputs.length - MOST_SHOWN)}</li>
          )}
        </ul>
      )}
      {inputs.length > 0 && <Total inputs={inputs} filter={filter} />}
      <div className="input-picker-buttons">
        <Button kind="flat" icon={FilePlus} onClick={() => add(invoke('window:choose-inputs', 'files'))}>
          {createText.addFiles}
        </Button>
        <Button kind="flat" icon={FolderPlus} onClick={() => add(invoke('window:choose-inputs', 'folders'))}>
          {createText.addFolders}
        </Button>
      </div>
    </div>
  );
}
