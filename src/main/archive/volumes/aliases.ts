import { constants, copyFileSync, linkSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeOwnedFolder, sweepOwnedFolders } from '../disk/owned-folder';
import { removeTreeSync } from '../disk/remove';
import type { Source } from '../io/source';
import type { VolumeSet } from './by-name';

const PREFIX = 'valise-parts';

/** Windows lets few users make symbolic links, and hard links do not reach another disk. */
function makeAlias(part: string, alias: string): void {
  for (const link of [symlinkSync, linkSync]) {
    try {
      return link(part, alias);
    } catch {
      // The next way may work.
    }
  }
  copyFileSync(part, alias, constants.COPYFILE_EXCL);
}

function linkParts({ parts, aliases = [] }: VolumeSet, source: Source): string {
  void sweepOwnedFolders(tmpdir(), PREFIX);
  const folder = makeOwnedFolder(tmpdir(), PREFIX);
  source.onClose(() => removeTreeSync(folder));
  const aliasOf = (index: number): string => join(folder, aliases[index] ?? '');
  parts.forEach((part, index) => makeAlias(part, aliasOf(index)));
  return aliasOf(0);
}

/**
 * The set as formats see it. 7-Zip is pointed at `first` and finds the rest by name, so where it
 * expects other names, `first` lies in a folder of links. That is made on first use and goes with the source.
 */
export function withAliases(volumes: VolumeSet, source: Source): VolumeSet {
  if (!volumes.aliases) return volumes;
  let first: string | undefined;
  return {
    ...volumes,
    get first(): string {
      return (first ??= linkParts(volumes, source));
    },
  };
}
