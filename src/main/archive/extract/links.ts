import { constants, copyFileSync, linkSync, lutimesSync, symlinkSync, writeFileSync } from 'node:fs';
import type { Entry } from '../archive';
import { errorCode, failure } from '../errors';
import { Pacer } from '../io/pacer';
import type { Tally } from '../tally';
import { fileTime } from './file-writer';
import { LinkGuard } from './link-guard';
import { namesFromRoot, workPath, type NameInFolder, type WorkTree } from './work-tree';

/** FAT on Windows answers "invalid function", which Node reports as EISDIR. */
const NO_LINKS_HERE: readonly (string | undefined)[] = [
  'EPERM',
  'ENOTSUP',
  'ENOSYS',
  'EMLINK',
  'EINVAL',
  'EISDIR',
];

export interface LinkScope {
  /** The destination, if the tree will be merged into what it holds. */
  readonly mergingInto: string | undefined;
  /** The one top-level folder that will be moved out of the tree, if any; links must stay in it. */
  readonly onlyFolder: string | undefined;
  /** Links that lead outside are made as well. That is safe here, as they come after every write. */
  readonly keepLinks: boolean;
}

/** Makes a second name for an extracted file, or a copy where the disk has no hard links. */
export function makeHardLink(original: string, path: string): void {
  try {
    linkSync(original, path);
  } catch (error) {
    if (!NO_LINKS_HERE.includes(errorCode(error))) throw error;
    copyFileSync(original, path, constants.COPYFILE_EXCL);
  }
}

export interface PlannedLink {
  readonly entry: Entry;
  readonly target: string;
  readonly location: NameInFolder;
}

/** Makes the symbolic links that stay inside, and returns those that it left out. */
export async function makeSymlinks(
  links: readonly PlannedLink[],
  tree: WorkTree,
  scope: LinkScope,
  tally: Tally,
): Promise<Entry[]> {
  const pathOf = ({ folder, name }: NameInFolder): string[] => [...namesFromRoot(folder), name];
  const guard = new LinkGuard(tree.rules, scope.mergingInto);
  for (const { location, target } of links) guard.add(pathOf(location), target);

  const pacer = new Pacer();
  const leftOut: Entry[] = [];
  for (const link of links) {
    const leadsTo = guard.resolve(pathOf(link.location), link.target);
    const staysInside = leadsTo && (scope.onlyFolder === undefined || leadsTo[0] === scope.onlyFolder);
    if (staysInside || scope.keepLinks) {
      try {
        makeSymlink(link, tally);
        tally.files++;
      } catch (error) {
        tally.fail(error, link.entry.path);
      }
    } else {
      tally.notices.push({ code: 'link-outside', path: link.entry.path, detail: link.target });
      leftOut.push(link.entry);
    }
    if (pacer.isDue()) await pacer.rest();
  }
  return leftOut;
}

function makeSymlink({ entry, target, location }: PlannedLink, tally: Tally): void {
  if (target === '') throw failure('damaged');
  const path = workPath(location);
  try {
    symlinkSync(target, path);
    if (entry.modified !== undefined) lutimesSync(path, fileTime(entry.modified), fileTime(entry.modified));
  } catch (error) {
    if (!NO_LINKS_HERE.includes(errorCode(error))) throw error;
    writeFileSync(path, target, { flag: 'wx' });
    tally.notices.push({ code: 'link-as-file', path: entry.path });
  }
}
