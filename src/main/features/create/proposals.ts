import { lstatSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { app } from 'electron';
import type { InputList, Proposal } from '../../../shared/ipc/create';
import type { PathId } from '../../../shared/ipc/ids';
import { createText } from '../../../shared/text/create';
import { writableType } from '../../../shared/writing';
import type { AppWindow } from '../../app/app-window';
import { archiveStemFor } from '../../archive/create/output-names';
import { canWriteIn } from '../../archive/disk/writable';
import { fileTypes } from '../../archive/formats/file-types';

/** `wanted` if Valise may write there, else the user's home. */
const usableFolder = (wanted: string | undefined): string =>
  wanted !== undefined && canWriteIn(wanted) ? wanted : app.getPath('home');

const writableExtensions = (): Proposal['extensions'] =>
  fileTypes
    .flatMap(({ id, extensions }) => {
      const type = writableType(id);
      return type ? extensions.map((extension) => [`.${extension.toLowerCase()}`, type] as const) : [];
    })
    .sort(([a], [b]) => b.length - a.length);

export function propose(window: AppWindow, beside: string | undefined, name: string): Proposal {
  return {
    folder: window.paths.grant(usableFolder(beside && dirname(beside))),
    name: name || createText.defaultName,
    extensions: writableExtensions(),
  };
}

/** The archive is named after its only input, or after the folder that several inputs share. */
function nameFor(paths: readonly string[]): string {
  const [first] = paths;
  if (first === undefined) return '';
  if (paths.length === 1) return archiveStemFor(first);
  return paths.every((path) => dirname(path) === dirname(first)) ? basename(dirname(first)) : '';
}

export function describeInputs(window: AppWindow, ids: readonly PathId[]): InputList {
  const paths = [...new Set(ids.map((id) => window.paths.resolve(id)))];
  const isFolder = (path: string): boolean =>
    lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  return {
    inputs: paths.map((path) => ({ ...window.paths.grant(path), isFolder: isFolder(path) })),
    proposal: propose(window, paths[0], nameFor(paths)),
  };
}
