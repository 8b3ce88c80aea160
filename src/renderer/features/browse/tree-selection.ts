// A folder of the tree as the selection, so that the rows' commands and drags apply to it.
import { windowText } from '../../../shared/text/window';
import { selectedCount, useBrowser } from '../../shell/browser/browser-store';
import { goTo } from '../../shell/browser/navigation';
import { selectFolder } from '../../shell/browser/selection';
import { contextMenuItems, isShortcutOf } from '../../shell/commands';
import { dragSelection } from '../../shell/drag';
import { invoke } from '../../shell/ipc';
import { BACKGROUND_MENU, TREE_MENU } from '../../shell/menu-layout';
import { showMenu } from '../../shell/shell';
import type { MenuPosition } from '../../ui/Menu';
import type { TreeLine } from './tree-store';

const ON_OPEN_FOLDER = ['cut', 'copy', 'rename', 'move', 'delete'] as const;

// A line may be older than the archive's last change, so it is always found by its names.
export const goToLine = ({ id, key }: TreeLine): Promise<void> =>
  goTo({ root: undefined, folder: id, names: key.split('/').slice(1) });

async function selectLine({ id }: TreeLine): Promise<void> {
  selectFolder(await invoke('browse:row', id));
}

/** Folder commands do not apply to an archive, so its line opens it and shows the background menu. */
export async function showLineMenu(line: TreeLine, at: MenuPosition): Promise<void> {
  await (line.isArchive ? goToLine(line) : selectLine(line));
  showMenu(windowText.rowMenu, contextMenuItems(line.isArchive ? BACKGROUND_MENU : TREE_MENU), at);
}

export async function dragLine(line: TreeLine): Promise<void> {
  // Start the drag before any await, while the button is sure to be down.
  dragSelection({ entries: [line.id] });
  await selectLine(line);
}

/** With nothing selected, keys such as Delete mean the folder that the tree shows as open. */
export function selectOpenFolderFor(event: KeyboardEvent): void {
  const state = useBrowser.getState();
  if (state.listing?.path && selectedCount(state) === 0 && isShortcutOf(ON_OPEN_FOLDER, event))
    selectFolder(state.listing.row);
}
