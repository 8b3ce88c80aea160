import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ExtractTarget } from '../../../shared/extraction';
import { nameTags } from '../../../shared/text/name-tags';
import { freeName } from '../disk/free-name';
import { fitName, nameKey } from '../disk/name-rules';
import type { Tally } from '../tally';
import { moveIntoPlace, type PlannedMove } from './commit';
import { statsAt } from './conflicts';
import type { WorkTree, WorkTreeFolder } from './work-tree';

/**
 * The only top-level name, if there is just one. Entries that failed or were left out count, so that
 * they can be added later. macOS metadata does not count.
 */
function onlyItem({ root, rules }: WorkTree, names: readonly string[]): string | undefined {
  const isCompanion = (key: string): boolean =>
    key === nameKey('__MACOSX', rules) || (key.startsWith('._') && root.holders.has(key.slice(2)));
  const [only, other] = [...root.holders.keys()].filter((key) => !isCompanion(key));
  return other === undefined ? names.find((name) => nameKey(name, rules) === only) : undefined;
}

/** The name on disk of the folder that will land by itself, if there is one. */
export function onlyFolder(tree: WorkTree): string | undefined {
  const names = [...tree.root.folders.values()].map(({ name }) => name);
  return onlyItem(tree, names);
}

export interface Placing extends ExtractTarget {
  /** For a folder around several items. */
  readonly folderName: string;
  /** Adds "(incomplete)" to the folder's name, which outlasts the report. */
  readonly isIncomplete: boolean;
}

/**
 * The "Extract here" rule: one item lands as it is, several go into a folder, and nothing is merged.
 * `inside` is the target that adds to the folder that was made.
 */
export async function placeHere(
  tree: WorkTree,
  { destination, base = '', folderName, isIncomplete }: Placing,
  tally: Tally,
): Promise<{ results: string[]; inside?: ExtractTarget }> {
  const names = readdirSync(tree.root.path);
  if (names.length === 0) return { results: [] };
  const isTaken = (name: string): boolean => statsAt(join(destination, name)) !== undefined;
  const moveOf = (from: string, name: string, folder: WorkTreeFolder | undefined): PlannedMove => {
    const wanted = fitName(folder && isIncomplete ? name + nameTags.incomplete : name, !!folder, tree.rules);
    return { from, to: freeName(wanted, !!folder, isTaken), folder, replaces: false };
  };

  const only = onlyItem(tree, names);
  const folder = only === undefined ? undefined : tree.subfolder(tree.root, only);
  // If other entries failed, a lone file goes into an "(incomplete)" folder instead of being renamed.
  const landsAlone = only !== undefined && (folder !== undefined || !isIncomplete || tally.files === 0);
  const main = landsAlone
    ? moveOf(join(tree.root.path, only), only, folder)
    : moveOf(tree.root.path, folderName, tree.root);
  // macOS metadata beside the only folder is moved into that folder.
  const companions = (landsAlone ? names.filter((name) => name !== only) : []).map((name) => ({
    from: join(tree.root.path, name),
    to: folder ? join(main.to, name) : name,
    folder: tree.subfolder(tree.root, name),
    replaces: false,
  }));

  const result = (await moveIntoPlace([main, ...companions], destination, tree, tally)).get(main);
  if (result === undefined || !main.folder) return { results: result === undefined ? [] : [result] };
  const [top = ''] = [...tree.root.folders].find(([, child]) => child === main.folder) ?? [];
  return { results: [result], inside: { destination: result, base: [base, top].filter(Boolean).join('/') } };
}
