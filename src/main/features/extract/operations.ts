import { Selection } from '../../../shared/ipc/ids';
import type { Archive, Entry } from '../../archive/archive';
import { extractArchive } from '../../archive/extract/extract-archive';
import { testArchive } from '../../archive/test-archive';
import type { OperationContext, Operations } from '../../session-worker/operation';

export interface ExtractRequest {
  readonly selection: Selection;
  readonly destination: string;
  readonly layout: 'direct' | 'here';
}

async function subjectOf(
  { archives, signal, openArchive }: OperationContext,
  selection: Selection,
): Promise<{ archive: Archive; entries?: readonly Entry[]; base?: string }> {
  const { browsed, nodes } = archives.nodesOf(selection);
  // Extracting or testing the whole archive need not wait for the window's scan, so it opens the file again.
  if (browsed.isScanning && nodes.includes(browsed.tree.root.node))
    return { archive: await openArchive(browsed.archive.info.path) };
  const { archive, entries, base, isEverything } = await archives.resolve(selection, signal);
  return isEverything ? { archive } : { archive, entries, base };
}

export const extractOperations = {
  /** Paths are relative to the deepest folder that holds the whole selection. */
  async extract(context, { selection, ...target }: ExtractRequest) {
    const { signal, onProgress, onConflict } = context;
    const { archive, ...part } = await subjectOf(context, selection);
    return extractArchive(archive, { ...target, ...part, signal, onProgress, onConflict });
  },

  async test(context, selection: Selection) {
    const { archive, entries } = await subjectOf(context, selection);
    return testArchive(archive, { entries, signal: context.signal, onProgress: context.onProgress });
  },
} satisfies Operations;
