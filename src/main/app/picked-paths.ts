import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, sep } from 'node:path';
import * as v from 'valibot';
import { PathId, type PickedPath } from '../../shared/ipc/ids';
import { failure } from '../archive/errors';

function shortened(folder: string): string {
  const home = homedir();
  const isInHome = process.platform !== 'win32' && (folder + sep).startsWith(home + sep);
  return isInHome ? `~${folder.slice(home.length)}` : folder;
}

/** The paths that the user picked or dropped in one window. Its page knows them only by ID. */
export class PickedPaths {
  readonly #paths: Map<PathId, string> = new Map();

  grant(path: string): PickedPath {
    const id = v.parse(PathId, randomUUID());
    this.#paths.set(id, path);
    return { id, name: basename(path) || path, folder: shortened(dirname(path)) };
  }

  resolve(id: PathId): string {
    const path = this.#paths.get(id);
    if (path === undefined) throw failure('foreign-id');
    return path;
  }
}
