import type { Entry } from '../archive';
import { removeEmptyFolderSync, removeFileSync } from '../disk/remove';
import { peekAt } from '../io/source';
import { isInMacFolder, isMacMetadata, MAC_SIGNATURE_LENGTH } from '../reading/mac-metadata';
import { namesFromRoot, workPath, type WorkTree, type WorkTreeFolder } from './work-tree';

function pruneMacFolders(folder: WorkTreeFolder, tree: WorkTree): void {
  if (!folder.parent || folder.holders.size > 0 || !isInMacFolder(namesFromRoot(folder).join('/'))) return;
  removeEmptyFolderSync(folder.path);
  tree.release({ folder: folder.parent, name: folder.name });
  pruneMacFolders(folder.parent, tree);
}

/**
 * Takes a written file out of the tree again if it proves to be macOS's metadata, and says whether it did.
 * This is for files that a listing could not look into, because they are encrypted or deep in a solid archive.
 */
export function dropIfMetadata(entry: Entry, tree: WorkTree): boolean {
  const location = tree.locationOf(entry);
  if (!location) return false;
  const head = peekAt(workPath(location), (source) => source.read(0, MAC_SIGNATURE_LENGTH));
  if (!isMacMetadata(entry.path, head)) return false;
  removeFileSync(workPath(location));
  tree.release(location);
  pruneMacFolders(location.folder, tree);
  return true;
}
