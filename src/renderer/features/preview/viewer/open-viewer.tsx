import type { EntryId } from '../../../../shared/ipc/ids';
import { viewerText } from '../../../../shared/text/preview';
import { invoke } from '../../../shell/ipc';
import { showAlert, showDialog } from '../../../shell/shell';
import type { ViewerStart } from './Viewer';

/** Fills the window with a file, or with the first picture of the archive that a folder is in. */
export async function openViewer(entry: EntryId, start: ViewerStart = {}): Promise<void> {
  const [{ Viewer }, sequence] = await Promise.all([import('./Viewer'), invoke('preview:sequence', entry)]);
  if (sequence.count === 0) showAlert({ title: viewerText.noPictures, isWarning: true });
  else showDialog(<Viewer sequence={sequence} start={start} />);
}
