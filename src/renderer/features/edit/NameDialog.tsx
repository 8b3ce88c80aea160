import { useState, type ReactNode } from 'react';
import type { EntryId } from '../../../shared/ipc/ids';
import { explain } from '../../../shared/problem';
import { editText } from '../../../shared/text/edit';
import { isPlainName } from '../../../shared/writing';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog } from '../../shell/shell';
import { TextField } from '../../ui/fields';

interface NameDialogProps {
  readonly title: string;
  readonly action: string;
  readonly root: EntryId;
  /** The path of the folder that the name is for. */
  readonly folder: string;
  readonly initial: string;
  /** The row that is being renamed. */
  readonly own?: EntryId;
  /** How much of the name starts out selected. */
  readonly stemLength: number;
  readonly onName: (name: string) => Promise<void>;
}

/** Asks for a name, and stays open until it is one that the folder can take. */
export function NameDialog({
  title,
  action,
  root,
  folder,
  initial,
  own,
  stemLength,
  onName,
}: NameDialogProps): ReactNode {
  const [name, setName] = useState(initial);
  const [error, setError] = useState<string>();

  async function submit(): Promise<void> {
    if (!isPlainName(name)) return setError(explain({ code: 'name-unusable' }).reason);
    const path = (folder === '' ? name : `${folder}/${name}`).normalize();
    const { row } = await invoke('browse:locate', { root, path: [path] });
    if (row && row.id !== own) return setError(explain({ code: 'name-taken' }).reason);
    closeDialog();
    await onName(name);
  }

  return (
    <FormDialog title={title} action={action} onSubmit={() => attempt(submit)}>
      <TextField
        label={editText.name}
        error={error}
        value={name}
        onChange={(typed) => {
          setName(typed);
          setError(undefined);
        }}
        onFocus={({ target }) => name === initial && target.setSelectionRange(0, stemLength)}
      />
    </FormDialog>
  );
}
