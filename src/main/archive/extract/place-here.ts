import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { ExtractTarget } from '../../../shared/extraction';
import { extractText } from '../../../shared/text/extract';
import { freeName } from '../disk/free-name';
import { fitName, nameKey } from '../disk/name-rules';
import type { Tally } from '../tally';
import { carryOut, type Move } from './commit';
import { statsAt } from './conflicts';
import type { WorkTree, WorkTreeFolder } from './work-tree';

/**
 * Which of the names at the top stands for the whole tree, if one does. Entries that failed or were
 * left out count too, so that they have a place to go later. What macOS adds is only a companion.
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
  /** The folder's name will then say so, long after the report has gone. */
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
  const moveOf = (from: string, name: string, folder: WorkTreeFolder | undefined): Move => {
    const wanted = fitName(
      folder && isIncomplete ? extractText.incompleteName(name) : name,
      !!folder,
      tree.rules,
    );
    return { from, to: freeName(wanted, !!folder, isTaken), folder, replaces: false };
  };

  const only = onlyItem(tree, names);
  const folder = only === undefined ? undefined : tree.subfolder(tree.root, only);
  // An intact file cannot say in its name that others are missing, so it gets a folder that can.
  const landsAlone = only !== undefined && (folder !== undefined || !isIncomplete || tally.files === 0);
  const main = landsAlone
    ? moveOf(join(tree.root.path, only), only, folder)
    : moveOf(tree.root.path, folderName, tree.root);
  // Inside the folder, the companions are kept without scattering them.
  const companions = (landsAlone ? names.filter((name) => name !== only) : []).map((name) => ({
    from: join(tree.root.path, name),
    to: folder ? join(main.to, name) : name,
    folder: tree.subfolder(tree.root, name),
    replaces: false,
  }));

  const result = (await carryOut([main, ...companions], destination, tree, tally)).get(main);
  if (result === undefined || !main.folder) return { results: result === undefined ? [] : [result] };
  const [top = ''] = [...tree.root.folders].find(([, child]) => child === main.folder) ?? [];
  return { results: [result], inside: { destination: result, base: [base, top].filter(Boolean).join('/') } };
}
