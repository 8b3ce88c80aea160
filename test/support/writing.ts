import { chmodSync, copyFileSync, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Archive, Entry, OpenOptions } from '../../src/main/archive/archive';
import { createArchive, type CreateOptions } from '../../src/main/archive/create/create-archive';
import { editArchive } from '../../src/main/archive/edit/edit-archive';
import type { Change, Picked } from '../../src/main/archive/edit/change';
import type { History } from '../../src/main/archive/edit/history';
import { PathIndex } from '../../src/main/archive/edit/path-index';
import { parentOf } from '../../src/shared/entry-path';
import type { WritableType } from '../../src/shared/writing';
import { using } from './engine';
import { tempFolder } from './files';
import { run } from './programs';

// Where edits keep earlier versions.
process.env.XDG_CACHE_HOME = tempFolder();

/** Archives what is in a folder, and gives the report with the archive's `path`. */
export async function create(type: WritableType, folder: string, options: Partial<CreateOptions> = {}) {
  const output = join(tempFolder(), `made.${type}`);
  const report = await createArchive([`${folder}/.`], { type, output, ...options });
  return { ...report, path: report.results[0] };
}

export const withPassword = (password: string) => ({ passwords: { known: [password] } });

export const entriesOf = (path: string, options?: OpenOptions) =>
  using(path, (archive) => archive.scan(), options);
export const pathsOf = async (path: string, options?: OpenOptions) =>
  (await entriesOf(path, options)).map((entry) => entry.path).sort();

type Pick = (path: string) => Picked;

/** Opens an archive and applies one change. `pick` gives the row at a path, as the window would. */
export function edit(
  path: string,
  describe: (pick: Pick, archive: Archive) => Change,
  options?: OpenOptions & { history?: History },
) {
  const apply = async (archive: Archive) => {
    const entries: readonly Entry[] = await archive.scan();
    const pick: Pick = (wanted) => {
      const entry = entries.find(({ path, type }) => path === wanted && type !== 'directory');
      return entry ?? { kind: 'folder', path: new PathIndex(entries).folderAt(wanted) };
    };
    return editArchive(archive, describe(pick, archive), {
      release: () => archive.close(),
      history: options?.history,
    });
  };
  return using(path, apply, options);
}

export const rename =
  (path: string, name: string) =>
  (pick: Pick): Change => ({ kind: 'rename', picked: pick(path), folder: parentOf(path), name });
export const remove =
  (...paths: string[]) =>
  (pick: Pick): Change => ({ kind: 'delete', picked: paths.map(pick) });
export const move =
  (path: string, folder: string) =>
  (pick: Pick): Change => ({ kind: 'move', picked: [pick(path)], folder });
export const add =
  (inputs: string[], folder = '', choice: 'replace' | 'skip' | 'rename' = 'replace') =>
  (): Change => ({ kind: 'add', folder, inputs, onConflict: () => choice });

let old7za: string | undefined;

/** p7zip 16.02, which is installed without its permission to run. */
export function runOld7za(args: string[]) {
  if (!old7za) {
    old7za = join(tempFolder(), '7za');
    copyFileSync(createRequire(import.meta.url)('7zip-bin').path7za, old7za);
    chmodSync(old7za, 0o755);
  }
  return run(old7za, args);
}

export function unpackWithBsdtar(path: string, ...options: string[]) {
  const folder = tempFolder();
  run('bsdtar', ['-xpf', path, '-C', folder, ...options]);
  return folder;
}

/** Everything about a tree that an archive must keep, one line for each item. Times are in seconds. */
export function snapshot(folder: string, prefix = ''): string[] {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = lstatSync(path);
      if (stats.isSymbolicLink()) return [`${prefix}${name} -> ${readlinkSync(path)}`];
      const line = `${prefix}${name}${stats.isDirectory() ? '/' : ''} ${(stats.mode & 0o777).toString(8)} ${Math.floor(stats.mtimeMs / 1000)}`;
      if (stats.isDirectory()) return [line, ...snapshot(path, `${prefix}${name}/`)];
      return [`${line} ${stats.size} ${stats.size && crc32(readFileSync(path))}`];
    });
}
