import type { PickedPath } from '../../../shared/ipc/ids';
import { convertText, createText } from '../../../shared/text/create';
import { useBrowser } from '../../shell/browser/browser-store';
import { ChoiceDialog } from '../../shell/ChoiceDialog';
import { invoke } from '../../shell/ipc';
import { showDialog } from '../../shell/shell';
import { showConvertDialog } from './ConvertDialog';
import { showCreateDialog } from './CreateDialog';

/** Offers to compress dropped files. Archives are left for the window to open. */
export async function onDrop(paths: readonly PickedPath[]): Promise<boolean> {
  const { listing } = useBrowser.getState();
  const ids = paths.map(({ id }) => id);
  if (await invoke('window:are-archives', ids)) return false;
  if (!listing) await showCreateDialog(paths);
  else {
    showDialog(
      <ChoiceDialog
        title={convertText.readOnly(listing.archive.name)}
        message={convertText.readOnlyMessage}
        other={[createText.command, () => showCreateDialog(paths)]}
        usual={[convertText.command, () => showConvertDialog(listing.archive, true)]}
      />,
    );
  }
  return true;
}
