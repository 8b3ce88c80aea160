import { cpSync, lstatSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { freeName } from '../disk/free-name';
import { fitName, nameKey } from '../disk/name-rules';
import { renameItemSync } from '../disk/rename';
import { keepWorkFolder, makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { errorCode, problemOf } from '../errors';
import { Pacer } from '../io/pacer';
import type { Tally } from '../tally';
import { sideOf, statsAt, type Conflicts } from './conflicts';
import { restoreFolders } from './folder-metadata';
import type { WorkTreeFolder, WorkTree } from './work-tree';

interface Move {
  readonly from: string;
  /** Relative to the destination. */
  readonly to: string;
  readonly folder: WorkTreeFolder | undefined;
  readonly replaces: boolean;
}

export interface Outcome {
  readonly results: string[];
  readonly skipped: number;
}

function subfolder(tree: WorkTree, parent: WorkTreeFolder, name: string): WorkTreeFolder | undefined {
  const holder = parent.holders.get(nameKey(name, tree.rules));
  return holder?.kind === 'folder' ? holder : undefined;
}

/** The top-level names that count for "Extract here": macOS's metadata is only a companion. */
export function topLevelItems(names: readonly string[]): string[] {
  const all = new Set(names);
  return names.filter((name) => name !== '__MACOSX' && !(name.startsWith('._') && all.has(name.slice(2))));
}

/** Merges the work tree into the destination. Every question is asked before anything moves. */
export async function mergeInto(
  destination: string,
  tree: WorkTree,
  conflicts: Conflicts,
  mayReplace: boolean,
  tally: Tally,
): Promise<Outcome> {
  const moves: Move[] = [];
  const results: string[] = [];
  const pacer = new Pacer();
  let skipped = 0;

  const plan = async (parent: WorkTreeFolder, prefix: string): Promise<void> => {
    const given = new Set<string>();
    const isTaken = (name: string): boolean =>
      given.has(name) ||
      parent.holders.has(nameKey(name, tree.rules)) ||
      !!statsAt(join(destination, prefix, name));
    for (const name of readdirSync(parent.path)) {
      const from = join(parent.path, name);
      const folder = subfolder(tree, parent, name);
      const fate = await conflicts.fateOf(prefix + name, () => sideOf(lstatSync(from)));
      const keepBoth = fate === 'rename' || (fate === 'replace' && !mayReplace);
      const newName = keepBoth ? freeName(name, folder !== undefined, isTaken) : name;
      if (keepBoth) {
        given.add(newName);
        tally.notices.push({ code: 'renamed-taken', path: prefix + name, detail: newName });
      }
      if (fate === 'skip') skipped++;
      else if (fate === 'merge' && folder) await plan(folder, `${prefix}${name}/`);
      else moves.push({ from, to: prefix + newName, folder, replaces: fate === 'replace' && !keepBoth });
      if (prefix === '' && fate !== 'skip') results.push(join(destination, newName));
      if (pacer.isDue()) await pacer.rest();
    }
  };
  await plan(tree.root, '');
  await carryOut(moves, destination, tree, tally);
  return { results, skipped };
}

/** The "Extract here" rule: one item lands as it is, several go into a folder, and nothing is merged. */
export async function placeHere(
  destination: string,
  tree: WorkTree,
  folderName: string,
  tally: Tally,
): Promise<Outcome> {
  const names = readdirSync(tree.root.path);
  if (names.length === 0) return { results: [], skipped: 0 };
  const [only, ...others] = topLevelItems(names);
  const isTaken = (name: string): boolean => statsAt(join(destination, name)) !== undefined;
  const moveOf = (from: string, name: string, folder: WorkTreeFolder | undefined): Move => ({
    from,
    to: freeName(name, folder !== undefined, isTaken),
    folder,
    replaces: false,
  });

  const itemMove = (name: string): Move =>
    moveOf(join(tree.root.path, name), name, subfolder(tree, tree.root, name));
  const main =
    only !== undefined && others.length === 0
      ? itemMove(only)
      : moveOf(tree.root.path, fitName(folderName, true, tree.rules), tree.root);
  const companions = main.folder === tree.root ? [] : names.filter((name) => name !== only).map(itemMove);
  // Inside the folder, the companions are kept without scattering them.
  const tucked = companions.map((move) => (main.folder ? { ...move, to: join(main.to, move.to) } : move));
  await carryOut([main, ...tucked], destination, tree, tally);
  return { results: [join(destination, main.to)], skipped: 0 };
}

async function carryOut(
  moves: readonly Move[],
  destination: string,
  tree: WorkTree,
  tally: Tally,
): Promise<void> {
  const defaultMode = lstatSync(tree.root.path).mode & 0o777;
  const pacer = new Pacer();
  const moved: [WorkTreeFolder, string][] = [];
  const stranded: Pick<Move, 'from' | 'to'>[] = [];
  for (const { from, to, folder, replaces } of moves) {
    try {
      // Something else may have taken the name since it was planned.
      const path = join(destination, to);
      const free = replaces ? path : freePath(path, folder !== undefined);
      await move(from, free);
      if (folder) moved.push([folder, free]);
    } catch (error) {
      tally.failures.push(problemOf(error, to));
      stranded.push({ from, to });
    }
    if (pacer.isDue()) await pacer.rest();
  }
  for (const [folder, path] of moved) await restoreFolders(folder, path, defaultMode, pacer);
  if (stranded.length === 0) return;

  const workFolder = dirname(tree.root.path);
  const kept = await keepWorkFolder(workFolder);
  for (const { from, to } of stranded)
    tally.notices.push({ code: 'result-kept', path: to, detail: join(kept, relative(workFolder, from)) });
}

function freePath(path: string, isFolder: boolean): string {
  if (!statsAt(path)) return path;
  const parent = dirname(path);
  return join(
    parent,
    freeName(path.slice(parent.length + 1), isFolder, (name) => !!statsAt(join(parent, name))),
  );
}

async function move(from: string, to: string): Promise<void> {
  try {
    renameItemSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    // Another disk is mounted inside the destination: copy to a work folder on that one.
    const workFolder = await makeWorkFolder(dirname(to));
    try {
      cpSync(from, join(workFolder, 'item'), {
        recursive: true,
        preserveTimestamps: true,
        verbatimSymlinks: true,
      });
      renameItemSync(join(workFolder, 'item'), to);
    } finally {
      await removeWorkFolder(workFolder);
    }
  }
}
