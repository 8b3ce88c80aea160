// Cut and Paste. Only the page's own clipboard events give copied files on every system, and only the
// main process can raise them, so each command asks it for one.
import { Clipboard, Scissors } from 'lucide-react';
import type { Listing } from '../../../shared/ipc/browse';
import type { Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { currentSelection, focusRows, onlySelectedRow, useBrowser } from '../../shell/browser/browser-store';
import type { Command, DropFolder } from '../../shell/feature';
import { adoptFiles, invoke } from '../../shell/ipc';
import { onIdsStale } from '../../shell/main-state';
import { showAlert, showError, useShell, type Alert } from '../../shell/shell';
import { isInTextField } from '../../shell/shortcuts';
import { addTo, canEditNow } from './edit-actions';
import { canMoveInto, pendingMoveOf, type PendingMove } from './moving';

/**
 * A clipboard format that holds a cut's token. The cut is valid until something else is copied in any app.
 */
const CUT_TYPE = 'application/x-valise-cut';

let latestCut: { readonly token: string; readonly moving: PendingMove } | undefined;
/** The handler for the clipboard event that the main process was asked to raise. */
let awaited: ((data: DataTransfer) => void) | undefined;

let refusal: Alert | undefined;

const refuse = (title: string): void => showAlert((refusal = { title, isWarning: true }));

const unmarkCut = (): void => useBrowser.setState({ cut: undefined });

function raise(name: 'cut' | 'paste', handle: (data: DataTransfer) => void): Promise<void> {
  if (isInTextField()) focusRows();
  if (useShell.getState().alert === refusal) showAlert(undefined);
  awaited = handle;
  return invoke(`edit:raise-${name}`, undefined);
}

function cut(selection: Selection): Promise<void> {
  const { token, moving } = (latestCut = { token: crypto.randomUUID(), moving: pendingMoveOf(selection) });
  useBrowser.setState({ cut: { selection, ids: new Set(moving.rows.map(({ id }) => id)) } });
  return raise('cut', (data) => data.setData(CUT_TYPE, token));
}

async function pasteCut(token: string, folder: DropFolder): Promise<void> {
  const moving = useBrowser.getState().cut && latestCut?.token === token ? latestCut.moving : undefined;
  if (moving && canMoveInto(moving, folder))
    return invoke('edit:move', { selection: moving.selection, folder: folder.id });
  if (moving && moving.origin !== folder.path) return refuse(editText.intoItself);
  unmarkCut();
  if (!moving) refuse(editText.nothingToPaste);
}

async function pasteFrom(data: DataTransfer, folder: DropFolder): Promise<void> {
  // The data can be read only during its event.
  const [files, token] = [[...data.files], data.getData(CUT_TYPE)];
  const paths = await (files.length > 0 ? adoptFiles(files) : invoke('edit:copied-files', undefined));
  if (paths.length === 0) return pasteCut(token, folder);
  unmarkCut();
  const readable = await invoke(
    'hand-over:pasted',
    paths.map(({ id }) => id),
  );
  if (readable.length > 0) await addTo(folder.id, readable);
}

const paste = (folder: DropFolder): Promise<void> =>
  raise('paste', (data) => void pasteFrom(data, folder).catch(showError));

export function clipboardCommands(listing: Listing): Command[] {
  const enabled = canEditNow(listing);
  const selection = currentSelection();
  const row = onlySelectedRow(useBrowser.getState());
  return [
    {
      id: 'cut',
      label: editText.cut,
      icon: Scissors,
      shortcuts: ['CmdOrCtrl+X'],
      rowsOnly: true,
      enabled: enabled && selection !== undefined,
      run: () => selection && cut(selection),
    },
    {
      id: 'paste',
      label: editText.paste,
      icon: Clipboard,
      shortcuts: ['CmdOrCtrl+V'],
      rowsOnly: true,
      enabled,
      run: () => paste(listing.row),
    },
    {
      id: 'paste-into-folder',
      label: editText.pasteIntoFolder,
      icon: Clipboard,
      enabled: enabled && row?.type === 'directory',
      run: () => row && paste(row),
    },
  ];
}

export function followClipboard(): void {
  onIdsStale(unmarkCut);
  for (const name of ['cut', 'paste'] as const)
    document.addEventListener(name, (event) => {
      if (!awaited || !event.clipboardData || isInTextField()) return;
      event.preventDefault();
      awaited(event.clipboardData);
      awaited = undefined;
    });
}
