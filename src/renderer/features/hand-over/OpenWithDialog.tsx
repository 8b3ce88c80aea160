import './open-with.css';
import { useState, type ReactNode } from 'react';
import type { Row } from '../../../shared/ipc/browse';
import type { InstalledApp } from '../../../shared/ipc/hand-over';
import { printable } from '../../../shared/printable';
import { handOverText } from '../../../shared/text/hand-over';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog, showDialog } from '../../shell/shell';
import { PickList } from '../../ui/PickList';

type Choice = Partial<InstalledApp>;

interface OpenWithProps {
  readonly row: Row;
  readonly apps: readonly InstalledApp[];
}

const openWith = ({ id }: Row, app?: string): Promise<void> =>
  invoke('hand-over:open-with', { entry: id, app });

function OpenWithDialog({ row, apps }: OpenWithProps): ReactNode {
  const choices: readonly Choice[] = [...apps, {}];
  const [picked, setPicked] = useState(0);
  const open = (choice: Choice | undefined): void => {
    closeDialog();
    attempt(() => openWith(row, choice?.id), handOverText.failed.open(row.name));
  };
  return (
    <FormDialog
      title={handOverText.openWithTitle(row.name)}
      action={handOverText.open}
      onSubmit={() => open(choices[picked])}
    >
      <div className="open-with">
        <PickList
          label={handOverText.apps}
          items={choices}
          picked={picked}
          onPick={setPicked}
          onOpen={open}
          render={({ name }) => (
            <span className="clipped">{name === undefined ? handOverText.otherApp : printable(name)}</span>
          )}
        />
      </div>
    </FormDialog>
  );
}

export async function chooseAppFor(row: Row): Promise<void> {
  const apps = await invoke('hand-over:apps', row.id);
  if (apps?.length === 0) await openWith(row);
  else if (apps) showDialog(<OpenWithDialog row={row} apps={apps} />);
}
