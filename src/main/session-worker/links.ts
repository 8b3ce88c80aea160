// Where an archive's symbolic links lead, within that archive.
import { parentOf } from '../../shared/entry-path';
import type { BrokenLinkCause } from '../../shared/ipc/browse';
import { isFolder, type Tree } from './tree';

/** As many as Linux follows. */
const MOST_LINKS = 40;
const ABSOLUTE = /^([/\\]|[a-z]:[/\\])/i;

/** The node that a link ends at, through any further links on the way. */
export async function followLink(
  tree: Tree,
  link: number,
  signal: AbortSignal,
): Promise<number | BrokenLinkCause> {
  let node = link;
  /** The names still to walk, the next one last. */
  const names: string[] = [];
  for (let followed = 0; ;) {
    const item = tree.item(node);
    if (item.type === 'symlink') {
      if (++followed > MOST_LINKS) return 'loop';
      const target = await item.readLink(signal);
      if (ABSOLUTE.test(target)) return 'outside';
      names.push(...target.split('/').reverse());
      node = (tree.folderAt(parentOf(item.path)) ?? tree.root).node;
      continue;
    }
    const name = names.pop();
    if (name === undefined) return node;
    if (!isFolder(item)) return 'missing';
    if (name === '' || name === '.') continue;
    const next = name === '..' ? item.parent?.node : tree.find(item.parent ? `${item.path}/${name}` : name);
    if (next === undefined) return name === '..' ? 'outside' : 'missing';
    node = next;
  }
}
