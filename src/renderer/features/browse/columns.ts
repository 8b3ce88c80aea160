// The table's columns: which are chosen, which fit, and what they say.
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { extensionOf } from '../../../shared/entry-path';
import { Column, type Row } from '../../../shared/ipc/browse';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import {
  formatCrc32,
  formatDate,
  formatDay,
  formatPermissions,
  formatSize,
} from '../../../shared/text/format';
import { useBrowser, type BrowserState } from '../../shell/browser/browser-store';
import { layoutValue, setLayoutValue, useLayout } from '../../shell/layout';
import { showMenu } from '../../shell/shell';
import type { MenuPosition } from '../../ui/Menu';

/** Any column but the name, which is always there and takes what room is left. */
export type Detail = Exclude<Column, 'name'>;

export interface FittedColumn {
  readonly column: Detail;
  readonly width: number;
  /** The widest that it can be made without being left out. */
  readonly most: number;
}

interface DetailColumn {
  readonly width: number;
  readonly isShownAtFirst: boolean;
  readonly text: (row: Row, width: number) => string | false;
}

const DETAILS = Column.options.filter((column) => column !== 'name');
const NAME_ROOM = 240;
/** Some languages spell the unit out. */
const SIZE_ROOM = Math.max(96, 24 + 7 * formatSize(888_800).length);
const DAY_ROOM = 108;
const DAY_AND_TIME_ROOM = 172;
const HIDING_ORDER: readonly Detail[] = ['modified', 'type', 'packedSize', 'mode', 'crc32', 'method', 'size'];

function typeText({ type, name }: Row): string {
  const extension = type === 'file' && extensionOf(name);
  return extension ? browseText.fileType(printable(extension.toUpperCase())) : browseText.types[type];
}

const DETAIL_COLUMNS: Readonly<Record<Detail, DetailColumn>> = {
  size: {
    width: SIZE_ROOM,
    isShownAtFirst: true,
    text: ({ size }) => size !== undefined && formatSize(size),
  },
  packedSize: {
    width: SIZE_ROOM,
    isShownAtFirst: true,
    text: ({ packedSize }) => packedSize !== undefined && formatSize(packedSize),
  },
  type: { width: 116, isShownAtFirst: true, text: typeText },
  modified: {
    width: 184,
    isShownAtFirst: true,
    text: ({ modified }, width) =>
      modified !== undefined && (width < DAY_AND_TIME_ROOM ? formatDay : formatDate)(modified),
  },
  method: { width: 104, isShownAtFirst: false, text: ({ method }) => printable(method ?? '') },
  mode: {
    width: 104,
    isShownAtFirst: false,
    text: ({ mode }) => mode !== undefined && formatPermissions(mode),
  },
  crc32: { width: 88, isShownAtFirst: false, text: ({ crc32 }) => crc32 !== undefined && formatCrc32(crc32) },
};

export const cellText = (row: Row, { column, width }: FittedColumn): string | false =>
  DETAIL_COLUMNS[column].text(row, width);

type Widths = Readonly<Partial<Record<Detail, number>>>;

export const setWidth = (column: Detail, width: number): void => setLayoutValue(`column.${column}`, width);

const isChosen = (column: Detail): boolean =>
  layoutValue(`column.${column}.shown`, Number(DETAIL_COLUMNS[column].isShownAtFirst)) === 1;

const hasPackedSizes = ({ listing }: BrowserState): boolean => listing?.archive.hasPackedSizes ?? true;

const offeredColumns = (withPackedSize: boolean): Detail[] =>
  DETAILS.filter((column) => withPackedSize || column !== 'packedSize');

/**
 * The columns that fit beside the name. When room is short, dates first lose their time, and are then the
 * first column hidden.
 */
function fitColumns(chosen: Widths, room: number): FittedColumn[] {
  const widthOf = (column: Detail): number => chosen[column] ?? 0;
  const leastOf = (column: Detail): number =>
    Math.min(widthOf(column), column === 'modified' ? DAY_ROOM : Infinity);
  const spareWith = (columns: readonly Detail[]): number =>
    columns.reduce((left, column) => left - leastOf(column), room - NAME_ROOM);
  const shown = HIDING_ORDER.reduce(
    (columns, next) => (spareWith(columns) < 0 ? columns.filter((column) => column !== next) : columns),
    DETAILS.filter((column) => column in chosen),
  );
  return shown.map((column) => {
    const most = leastOf(column) + spareWith(shown);
    const width = Math.min(widthOf(column), most);
    // A date that has lost its time gives all of that room to the name.
    return { column, most, width: width < Math.min(widthOf(column), DAY_AND_TIME_ROOM) ? DAY_ROOM : width };
  });
}

/** The chosen columns that fit in `room`. It stays the same array while they stay the same. */
export function useColumns(room: number): readonly FittedColumn[] {
  const offered = offeredColumns(useBrowser(hasPackedSizes));
  const widthOf = (column: Detail): number => layoutValue(`column.${column}`, DETAIL_COLUMNS[column].width);
  const chosen = useLayout(
    useShallow(() => Object.fromEntries(offered.filter(isChosen).map((column) => [column, widthOf(column)]))),
  );
  return useMemo(() => fitColumns(chosen, room), [chosen, room]);
}

const isDrawn = (column: Detail): boolean => document.querySelector(`[data-column='${column}']`) !== null;

export function showColumnsMenu(at: MenuPosition): void {
  const items = offeredColumns(hasPackedSizes(useBrowser.getState())).map((column) => ({
    label: browseText.columns[column],
    checked: isChosen(column),
    hint: isChosen(column) && !isDrawn(column) ? browseText.noRoom : undefined,
    run: () => setLayoutValue(`column.${column}.shown`, Number(!isChosen(column))),
  }));
  showMenu(browseText.columnsMenu, [items], at);
}
