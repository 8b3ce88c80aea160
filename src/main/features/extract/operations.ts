import type { ExtractTarget, LeftoverKind, Leftovers } from '../../../shared/extraction';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import type { Archive, Entry } from '../../archive/archive';
import { extractArchive } from '../../archive/extract/extract-archive';
import { extractLeftovers } from '../../archive/extract/extract-leftovers';
import { folderNameOf } from '../../archive/formats/file-types';
import { testArchive } from '../../archive/test-archive';
import type { OperationContext, Operations } from '../../session-worker/operation';

export interface ExtractRequest extends Omit<ExtractTarget, 'base'> {
  readonly selection: Selection;
}

export interface LeftoverRequest {
  /**
   * The root of the nested archive. Unset for the archive on disk, so that the request still works after a
   * reload.
   */
  readonly nested: EntryId | undefined;
  readonly leftovers: Leftovers;
  readonly kind: LeftoverKind;
}

async function subjectOf(
  { archives, signal, openArchive }: OperationContext,
  selection: Selection,
): Promise<{ archive: Archive; entries?: readonly Entry[]; base?: string }> {
  const { browsed, nodes } = archives.nodesOf(selection);
  // Extracting or testing the whole archive need not wait for the window to decode it, so it opens the file again.
  if (browsed.isScanning && browsed.archive.info.listsByDecoding && nodes.includes(browsed.tree.root.node))
    return { archive: await openArchive(browsed.archive.info.path) };
  const { archive, entries, base, isEverything } = await archives.resolve(selection, signal);
  return isEverything ? { archive } : { archive, entries, base };
}

export const extractOperations = {
  /** Paths are relative to the deepest folder that holds the whole selection. */
  async extract(context, { selection, ...target }: ExtractRequest) {
    const { archives, signal, onProgress, onConflict } = context;
    const { browsed } = archives.nodesOf(selection);
    const { archive, ...part } = await subjectOf(context, selection);
    const report = await extractArchive(archive, { ...target, ...part, signal, onProgress, onConflict });
    return { report, nested: browsed.holder && archives.idOf(browsed, browsed.tree.root.node) };
  },

  extractLeftovers({ archives, signal, onProgress }, { nested, leftovers, kind }: LeftoverRequest) {
    const { archive } = nested ? archives.nodeOf(nested).browsed : archives;
    return extractLeftovers(archive, leftovers, kind, { signal, onProgress });
  },

  nameNewFolder({ archives }, selection: Selection) {
    return folderNameOf(archives.nodesOf(selection).browsed.archive.info.wholeName);
  },

  async test(context, selection: Selection) {
    const { archive, entries } = await subjectOf(context, selection);
    return testArchive(archive, { entries, signal: context.signal, onProgress: context.onProgress });
  },
} satisfies Operations;
