import type { ReactNode } from 'react';
import type { Row } from '../../../shared/ipc/browse';
import type { PickedPath } from '../../../shared/ipc/ids';
import { commonText } from '../../../shared/text/window';
import { convertText, createText, editText } from '../../../shared/text/writing';
import { invoke } from '../../app/ipc';
import { attempt, closeDialog, showAlert, showDialog } from '../../app/shell';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { useBrowser } from '../browse/browser-store';
import { showConvertDialog } from '../create/ConvertDialog';
import { showCreateDialog } from '../create/CreateDialog';
import { addTo, canEditNow } from './edit-commands';
import { isEditable } from './edit-state';

type Way = readonly [label: string, run: () => unknown];

interface TwoWaysProps {
  readonly title: string;
  readonly message: string;
  readonly other: Way;
  readonly usual: Way;
}

function TwoWays({ title, message, other, usual }: TwoWaysProps): ReactNode {
  const take = ([, run]: Way): void => {
    closeDialog();
    attempt(run);
  };
  const buttons = (
    <>
      <Button className="apart" onClick={closeDialog}>
        {commonText.cancel}
      </Button>
      <Button onClick={() => take(other)}>{other[0]}</Button>
      <Button kind="primary" type="submit" data-autofocus>
        {usual[0]}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={closeDialog} onSubmit={() => take(usual)} buttons={buttons}>
      <p>{message}</p>
    </Dialog>
  );
}

/** Archives are left for the window to open, unless they might be meant for the archive in view. */
export async function onDrop(paths: readonly PickedPath[], onto: Row | undefined): Promise<boolean> {
  const { listing } = useBrowser.getState();
  const ids = paths.map(({ id }) => id);
  const areArchives = await invoke('write:are-archives', ids);
  if (listing && isEditable(listing.archive)) {
    const add = (): unknown =>
      canEditNow(listing)
        ? addTo(onto?.type === 'directory' ? onto.id : listing.folder, paths)
        : showAlert({ title: editText.busy });
    if (!areArchives) await add();
    else {
      showDialog(
        <TwoWays
          title={editText.droppedArchives(paths[0]?.name ?? '', paths.length)}
          message={editText.droppedArchivesMessage(listing.archive.name)}
          other={[editText.add, add]}
          usual={[editText.open, () => invoke('window:open', ids)]}
        />,
      );
    }
  } else if (areArchives) return false;
  else if (listing) {
    showDialog(
      <TwoWays
        title={convertText.readOnly(listing.archive.name)}
        message={convertText.readOnlyMessage}
        other={[createText.command, () => showCreateDialog(paths)]}
        usual={[convertText.command, () => showConvertDialog(listing.archive, true)]}
      />,
    );
  } else await showCreateDialog(paths);
  return true;
}
