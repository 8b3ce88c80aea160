import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { TextPosition } from '../../shared/inspection';
import type { Row } from '../../shared/ipc/browse';
import type { EntryId, PickedPath, Selection } from '../../shared/ipc/ids';
import type { CommandId } from './menu-layout';

/** Something the user can do. `menu-layout.ts` says where it appears. */
export interface Command {
  readonly id: CommandId;
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Electron accelerators, such as `CmdOrCtrl+Shift+F`. Menus show the first. */
  readonly shortcuts?: readonly string[];
  /** The shortcuts are about the rows, as those of Copy or Delete, so a text field keeps these keys. */
  readonly rowsOnly?: boolean;
  /** True if left out. */
  readonly enabled?: boolean;
  readonly checked?: boolean;
  /** The toolbar's main button, whose label changes with the selection. It keeps room for this one. */
  readonly longestLabel?: string;
  /** Keeps it out of the toolbar and the context menus for now. */
  readonly menuBarOnly?: boolean;
  /** What it throws is shown to the user. */
  readonly run: () => unknown;
}

/** What a preview is of. */
export interface PreviewTarget {
  readonly row: Row;
  readonly textPosition?: TextPosition;
}

/** A folder that something is dropped on or pasted into. */
export interface DropFolder {
  readonly id: EntryId;
  readonly name: string;
  /** Within the archive on disk; unset for a folder of a nested one. */
  readonly path: string | undefined;
}

/** What one part of the app adds to the window. */
export interface Feature {
  /** Whole windows other than the archive's, by the `page` that the main process gives them. */
  readonly pages?: Readonly<Record<string, ComponentType>>;

  /** The rest applies to the archive's window. This runs once, before it is drawn. */
  readonly start?: () => void;
  /** Called again whenever the archive, the board, the browser, the shell or one of `watches` changes. */
  readonly commands?: () => readonly Command[];
  readonly watches?: readonly { subscribe(listener: () => void): unknown }[];

  /** Above the rows. */
  readonly Banner?: ComponentType;
  /** After the rows, or the view that replaces them. */
  readonly SidePane?: ComponentType;
  /** A pane with one entry's contents, for a view that picks its own entry. */
  readonly EntryPreview?: ComponentType<PreviewTarget & { readonly onClose: () => void }>;
  /** After a row's name. */
  readonly RowMark?: ComponentType<{ readonly row: Row }>;
  /** Among the jobs. */
  readonly Activity?: ComponentType;

  /** The main button went down on this selection. */
  readonly onPress?: (selection: Selection) => void;
  /** `keptInside` aborts if the drag ends on a folder of the archive before it was ready for other apps. */
  readonly onDragStart?: (selection: Selection, keptInside: AbortSignal) => void;
  /** A double click or Enter on a row that is neither a folder nor an archive. */
  readonly onOpenFile?: (row: Row) => unknown;

  /** What a drop would do, `false` to refuse it, or nothing to leave it to the next feature. */
  readonly dropHint?: (onto: DropFolder | undefined) => string | false | undefined;
  /** Whether the drop would go into this folder, which is then highlighted. */
  readonly dropsInto?: (folder: DropFolder) => boolean;
  /** The window's own drag ended on a folder that `dropsInto` took, before it had any files. */
  readonly onDropHeld?: (selection: Selection, onto: DropFolder) => Promise<void>;
  /** True if it dealt with the drop. `onto` is the folder under the pointer. */
  readonly onDrop?: (
    paths: readonly PickedPath[],
    onto: DropFolder | undefined,
  ) => boolean | Promise<boolean>;
}

/** Filled by the entry point, so that features can use the shell without importing each other. */
export const features: Feature[] = [];
