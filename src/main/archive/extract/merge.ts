import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { freeName } from '../disk/free-name';
import { nameKey } from '../disk/name-rules';
import { Pacer } from '../io/pacer';
import type { Tally } from '../tally';
import { moveIntoPlace, type PlannedMove } from './commit';
import { sideOf, statsAt, type Conflicts, type Incoming } from './conflicts';
import type { WorkTree, WorkTreeFolder } from './work-tree';

/** An item of the work tree that moves as a whole. `prefix` is the path of its folder, with a slash. */
interface MovingItem {
  readonly parent: WorkTreeFolder;
  readonly prefix: string;
  readonly name: string;
  readonly isTaken: boolean;
}

function describe(file: string): Incoming {
  const stats = lstatSync(file);
  return { ...sideOf(stats), contents: stats.isFile() ? { file } : undefined };
}

/**
 * Descends through the folders that merge. Returns the items to move, and the names of the merged top-
 * level folders.
 */
async function findItems(
  tree: WorkTree,
  conflicts: Conflicts,
): Promise<{ items: MovingItem[]; merged: string[] }> {
  const items: MovingItem[] = [];
  const merged: string[] = [];
  const pacer = new Pacer();
  const visit = async (parent: WorkTreeFolder, prefix: string): Promise<void> => {
    for (const name of readdirSync(parent.path)) {
      const status = conflicts.check(prefix + name, () => describe(join(parent.path, name)));
      const folder = status === 'merge' ? tree.subfolder(parent, name) : undefined;
      if (folder && prefix === '') merged.push(name);
      if (folder) await visit(folder, `${prefix}${name}/`);
      else items.push({ parent, prefix, name, isTaken: status === 'taken' });
      if (pacer.isDue()) await pacer.rest();
    }
  };
  await visit(tree.root, '');
  return { items, merged };
}

/** Merges the work tree into the destination. Every question is asked before anything moves. */
export async function mergeInto(
  destination: string,
  tree: WorkTree,
  conflicts: Conflicts,
  mayReplace: boolean,
  tally: Tally,
): Promise<{ results: string[]; skipped: number }> {
  const { items, merged } = await findItems(tree, conflicts);
  await conflicts.askAll();

  const given = new Set<string>();
  const nameBeside = ({ parent, prefix, name }: MovingItem, isFolder: boolean): string => {
    const isTaken = (other: string): boolean =>
      given.has(prefix + other) ||
      parent.holders.has(nameKey(other, tree.rules)) ||
      statsAt(join(destination, prefix, other)) !== undefined;
    const free = freeName(name, isFolder, isTaken);
    given.add(prefix + free);
    tally.notices.push({ code: 'renamed-taken', path: prefix + name, detail: free });
    return free;
  };
  const moves = items.flatMap((item): PlannedMove[] => {
    const { parent, prefix, name, isTaken } = item;
    const choice = isTaken ? conflicts.choiceFor(prefix + name) : undefined;
    if (choice === 'skip') return [];
    const folder = tree.subfolder(parent, name);
    const replaces = choice === 'replace' && mayReplace;
    const newName = isTaken && !replaces ? nameBeside(item, folder !== undefined) : name;
    return [{ from: join(parent.path, name), to: prefix + newName, folder, replaces }];
  });

  const moved = await moveIntoPlace(moves, destination, tree, tally);
  const made = [...moved].filter(([{ to }]) => !to.includes('/')).map(([, path]) => path);
  const results = [...merged.map((name) => join(destination, name)), ...made].sort();
  return { results, skipped: items.length - moves.length };
}
