// The folders that take a drop: rows, lines of the tree and parts of the breadcrumb.
import type { Crumb } from '../../../shared/ipc/browse';
import type { DropFolder } from '../feature';
import { useBrowser } from './browser-store';
import { rowUnder } from './row-pointer';

const folders = new WeakMap<Element, DropFolder>();

/** A `ref` that makes its element stand for a folder. */
export const takesDrops =
  (folder: DropFolder | undefined) =>
  (element: Element | null): void => {
    if (element && folder) folders.set(element, folder);
  };

/** The folder at the end of a trail. */
export function folderAtEnd([root, ...below]: readonly Crumb[]): DropFolder | undefined {
  const last = below.at(-1) ?? root;
  const path = below.some(({ isArchive }) => isArchive) ? undefined : below.map(({ name }) => name).join('/');
  return last && { id: last.id, name: last.name, path };
}

function folderOfRow(element: Element): DropFolder | undefined {
  const row = element.matches('[data-row]') ? rowUnder(element)?.row : undefined;
  if (row?.type !== 'directory') return undefined;
  return {
    id: row.id,
    name: row.name,
    path: useBrowser.getState().listing?.archive.depth ? undefined : row.path,
  };
}

export function folderUnder(
  target: EventTarget | null,
): { element: Element; folder: DropFolder } | undefined {
  for (let element = target instanceof Element ? target : null; element; element = element.parentElement) {
    const folder = folders.get(element) ?? folderOfRow(element);
    if (folder) return { element, folder };
  }
  return undefined;
}
