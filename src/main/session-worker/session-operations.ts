import { statSync } from 'node:fs';
import { Selection } from '../../shared/ipc/ids';
import { problemOf } from '../archive/errors';
import { fileTypeOfName } from '../archive/formats/file-types';
import { openArchive } from '../archive/open';
import type { Operations } from './operation';
import { nameOf } from './tree';

/**
 * Decides by the extension if that is a known one, so that a document in zip form is not an archive.
 * Otherwise by content.
 */
async function isArchive(path: string, signal: AbortSignal): Promise<boolean> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const named = fileTypeOfName(path);
  if (named) return named.claimed;
  try {
    const archive = await openArchive(path, { signal });
    await archive.close();
    return fileTypeOfName(`.${archive.info.type}`)?.claimed ?? false;
  } catch (error) {
    return ['password-needed', 'missing-volume'].includes(problemOf(error).code);
  }
}

/** The operations that belong to no one feature. */
export const sessionOperations = {
  open: ({ archives, signal }, path: string) => archives.open(path, { signal }),
  reload: ({ archives, signal }) => archives.reload(signal),
  close: ({ session, signal }) => session.close(signal),

  /** Checks a selection, and yields the name of its one item or else that of its archive. */
  nameSelection({ archives }, selection: Selection) {
    const { browsed, nodes } = archives.nodesOf(selection);
    return (nodes.length === 1 && nameOf(browsed.tree.item(nodes[0] ?? 0).path)) || browsed.name;
  },

  async areArchives({ signal }, paths: readonly string[]) {
    for (const path of paths) if (!(await isArchive(path, signal))) return false;
    return true;
  },
} satisfies Operations;
