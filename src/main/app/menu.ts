// The application menu. Each page says which commands it has; choosing one sends its ID back.
import {
  app,
  Menu,
  type BrowserWindow,
  type ContextMenuParams,
  type MenuItemConstructorOptions,
} from 'electron';
import { MenuName, type MenuCommand } from '../../shared/ipc/window';
import { menuText } from '../../shared/text/window';
import type { AppWindow } from './app-window';
import { openArchiveWindow } from './archive-windows';
import { pickArchives } from './pickers';

type MenuItemOptions = MenuItemConstructorOptions;

/** Electron cannot tell which menu a window has. */
type WindowWithMenu = BrowserWindow & { shownMenu?: Menu };

const isMac = process.platform === 'darwin';
const SEPARATOR: MenuItemOptions = { type: 'separator' };

const STANDARD_ITEMS: Partial<Record<MenuName, MenuItemOptions[]>> = {
  file: isMac ? [] : [{ role: 'quit' }],
  // On macOS, text fields get their shortcuts from these.
  edit: isMac
    ? [{ role: 'undo' }, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]
    : [],
  help: isMac ? [] : [{ role: 'about' }],
  view: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
};

function itemFor(
  window: AppWindow,
  { id, label, shortcut, rowsOnly, enabled, checked }: MenuCommand,
): MenuItemOptions {
  return {
    id,
    label: label.replaceAll('&', '&&'),
    enabled,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles shortcuts, since only it knows what has the focus. macOS cannot show one idly.
    ...(shortcut && !(isMac && rowsOnly) && { accelerator: shortcut, registerAccelerator: false }),
    click: () => window.send('window:command', id),
  };
}

function build(groupsOf: (menu: MenuName) => MenuItemOptions[][]): Menu {
  const menus = MenuName.options.flatMap((menu): MenuItemOptions[] => {
    const groups = [...groupsOf(menu), STANDARD_ITEMS[menu] ?? []].filter((group) => group.length > 0);
    const submenu = groups.flatMap((group) => [SEPARATOR, ...group]).slice(1);
    const own = submenu.length > 0 ? [{ label: menuText[menu], submenu }] : [];
    // macOS has a Window menu before Help, and gives the menu with that role its search field.
    if (isMac && menu === 'help') return [{ role: 'windowMenu' }, { role: 'help', submenu }];
    return own;
  });
  return Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus);
}

export function showMenu(window: AppWindow, commands: readonly MenuCommand[]): void {
  const menu = build((name) => {
    const own = commands.filter((command) => command.menu === name);
    const groups = [...new Set(own.map((command) => command.group))].sort((a, b) => a - b);
    return groups.map((group) =>
      own.filter((command) => command.group === group).map((command) => itemFor(window, command)),
    );
  });
  const browserWindow: WindowWithMenu = window.browserWindow;
  browserWindow.shownMenu = menu;
  if (!isMac) browserWindow.setMenu(menu);
  else if (browserWindow.isFocused()) Menu.setApplicationMenu(menu);
}

/** Electron gives text no context menu, and people paste passwords with one. */
function showTextMenu(_event: unknown, { isEditable, selectionText, editFlags }: ContextMenuParams): void {
  const copy: MenuItemOptions = { role: 'copy', enabled: editFlags.canCopy };
  const editing: MenuItemOptions[] = [
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll' },
  ];
  if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? editing : [copy]).popup();
}

/** macOS shows a menu even while there is no window. */
export function startMenus(): void {
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  app.on('web-contents-created', (_event, contents) => contents.on('context-menu', showTextMenu));
  if (!isMac) return;
  const open: MenuItemOptions = {
    label: menuText.open,
    accelerator: 'Cmd+O',
    click: () =>
      void pickArchives(undefined).then((paths) => paths.forEach((path) => openArchiveWindow(path))),
  };
  const showWindowless = (): void =>
    Menu.setApplicationMenu(build((name) => (name === 'file' ? [[open]] : [])));
  showWindowless();
  app.on('window-all-closed', showWindowless);
  app.on('browser-window-focus', (_event, { shownMenu }: WindowWithMenu) =>
    shownMenu ? Menu.setApplicationMenu(shownMenu) : showWindowless(),
  );
}
