import { MenuName } from '../../shared/ipc/window';

// Where every command appears. Each inner list is a group, with a separator before the next.

export const MENU_BAR = {
  file: [
    ['open', 'new-archive'],
    ['reload', 'close-archive', 'close-window'],
  ],
  edit: [
    ['undo-change', 'redo-change'],
    ['cut', 'copy', 'paste', 'paste-into-folder'],
    ['rename', 'move', 'delete'],
    ['select-all', 'invert-selection'],
    ['filter', 'search-contents'],
    ['settings'],
  ],
  view: [
    ['folder-tree', 'thumbnails', 'preview', 'fill-window'],
    ['flat-view', 'choose-columns'],
    ['sort-by-name', 'sort-by-size', 'sort-by-packedSize', 'sort-by-type', 'sort-by-modified'],
  ],
  go: [
    ['back', 'forward', 'up'],
    ['open-row', 'open-with', 'open-as-archive', 'go-to-folder', 'go-to-link-target'],
  ],
  archive: [
    ['extract-all', 'extract-selected', 'extract-to'],
    ['test'],
    ['add-files', 'add-folders', 'new-folder'],
    ['convert'],
    ['compare-with-archive', 'compare-with-folder'],
  ],
  help: [['guide', 'shortcuts'], ['show-log'], ['about']],
} as const satisfies Record<MenuName, unknown>;

/** Every command is in the menu bar, but for these, which are only keys or buttons. */
export type CommandId =
  (typeof MENU_BAR)[MenuName][number][number] | 'extract' | 'up-from-rows' | 'stop-opening';

export type Layout = readonly (readonly CommandId[])[];

/** The context menus show only what is enabled. */
export const SELECTION_MENU: Layout = [
  ['open-row', 'open-with', 'fill-window', 'open-as-archive', 'go-to-folder', 'go-to-link-target'],
  ['extract-selected', 'extract-to'],
  ['cut', 'copy', 'paste-into-folder'],
  ['rename', 'move', 'delete'],
  ['new-folder', 'convert'],
  ['select-all'],
];

export const TREE_MENU: Layout = [
  ['open-row'],
  ['extract-selected', 'extract-to'],
  ['cut', 'copy', 'paste-into-folder'],
  ['rename', 'move', 'delete'],
];

export const BACKGROUND_MENU: Layout = [
  ['extract-all', 'extract-to'],
  ['paste'],
  ['undo-change', 'redo-change', 'add-files', 'add-folders', 'new-folder', 'convert'],
  ['select-all'],
];

export const TOOLBAR: Layout = [
  ['extract', 'extract-to'],
  ['test'],
  ['add-files', 'convert'],
  ['undo-change', 'redo-change'],
];

/** Icons without labels, at the toolbar's far end. */
export const TOOLBAR_END: Layout = [['search-contents', 'flat-view', 'thumbnails', 'preview']];

/** The buttons of a window without an archive. */
export const WELCOME_BUTTONS: Layout = [['open', 'new-archive']];
