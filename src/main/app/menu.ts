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
import { stores } from '../stores/stores';
import { allWindows, type AppWindow } from './app-window';
import { openArchiveWindow } from './archive-windows';
import { pickArchives } from './pickers';
import { menuLabel, recentMenu } from './recent-menu';
import { macAppMenu, macWindowMenu, roleItem, roleItems, SEPARATOR } from './role-items';

type MenuItemOptions = MenuItemConstructorOptions;

/** Electron cannot tell which menu a window has. */
type WindowWithMenu = BrowserWindow & { shownMenu?: Menu };

const isMac = process.platform === 'darwin';

const commandsOf = new WeakMap<AppWindow, readonly MenuCommand[]>();

function standardItems(menu: MenuName): MenuItemOptions[] {
  if (menu === 'file' && !isMac) return [roleItem('quit')];
  // On macOS, text fields get their shortcuts from these.
  if (menu === 'edit' && isMac) return roleItems('undo', 'cut', 'copy', 'paste', 'selectAll');
  return menu === 'view' ? roleItems('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen') : [];
}

function itemFor(
  window: AppWindow,
  { id, label, shortcut, rowsOnly, enabled, checked }: MenuCommand,
): MenuItemOptions {
  return {
    id,
    label: menuLabel(label),
    enabled,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles shortcuts, since only it knows what has the focus. macOS ignores
    // `registerAccelerator`, so there a shortcut for the rows is left off the menu.
    ...(shortcut && !(isMac && rowsOnly) && { accelerator: shortcut, registerAccelerator: false }),
    click: () => window.send('window:command', id),
  };
}

function build(groupsOf: (menu: MenuName) => MenuItemOptions[][]): Menu {
  const menus = MenuName.options.flatMap((menu): MenuItemOptions[] => {
    const groups = [...groupsOf(menu), standardItems(menu)].filter((group) => group.length > 0);
    const submenu = groups.flatMap((group) => [SEPARATOR, ...group]).slice(1);
    const own = submenu.length > 0 ? [{ label: menuText[menu], submenu }] : [];
    // macOS has a Window menu before Help, and gives the menu with that role its search field.
    if (isMac && menu === 'help') return [macWindowMenu(), { role: 'help', label: menuText.help, submenu }];
    return own;
  });
  return Menu.buildFromTemplate(isMac ? [macAppMenu(), ...menus] : menus);
}

export function showMenu(window: AppWindow, commands: readonly MenuCommand[]): void {
  commandsOf.set(window, commands);
  const itemsFor = (command: MenuCommand): MenuItemOptions[] => [
    itemFor(window, command),
    ...(command.id === 'open' ? [recentMenu(window)] : []),
  ];
  const menu = build((name) => {
    const own = commands.filter((command) => command.menu === name);
    const groups = [...new Set(own.map((command) => command.group))].sort((a, b) => a - b);
    return groups.map((group) => own.filter((command) => command.group === group).flatMap(itemsFor));
  });
  const browserWindow: WindowWithMenu = window.browserWindow;
  browserWindow.shownMenu = menu;
  if (!isMac) browserWindow.setMenu(menu);
  else if (browserWindow.isFocused()) Menu.setApplicationMenu(menu);
}

/** Electron gives text no context menu, and people paste passwords with one. */
function showTextMenu(_event: unknown, { isEditable, selectionText, editFlags }: ContextMenuParams): void {
  const copy: MenuItemOptions = { ...roleItem('copy'), enabled: editFlags.canCopy };
  const editing: MenuItemOptions[] = [
    { ...roleItem('cut'), enabled: editFlags.canCut },
    copy,
    { ...roleItem('paste'), enabled: editFlags.canPaste },
    SEPARATOR,
    roleItem('selectAll'),
  ];
  if (isEditable || selectionText) Menu.buildFromTemplate(isEditable ? editing : [copy]).popup();
}

/** macOS shows a menu even while there is no window. */
function showWindowlessMenu(): void {
  const open: MenuItemOptions = {
    label: menuText.open,
    accelerator: 'Cmd+O',
    click: () =>
      void pickArchives(undefined).then((paths) => paths.forEach((path) => openArchiveWindow(path))),
  };
  Menu.setApplicationMenu(build((name) => (name === 'file' ? [[open, recentMenu(undefined)]] : [])));
}

function showRecentArchives(): void {
  if (isMac && allWindows().length === 0) showWindowlessMenu();
  for (const window of allWindows()) {
    const commands = commandsOf.get(window);
    if (commands) showMenu(window, commands);
    window.send('window:recent-changed', undefined);
  }
}

export function startMenus(): void {
  app.on('web-contents-created', (_event, contents) => contents.on('context-menu', showTextMenu));
  stores.recent.onChange = showRecentArchives;
  if (!isMac) return;
  showWindowlessMenu();
  app.on('window-all-closed', showWindowlessMenu);
  app.on('browser-window-focus', (_event, { shownMenu }: WindowWithMenu) =>
    shownMenu ? Menu.setApplicationMenu(shownMenu) : showWindowlessMenu(),
  );
}
