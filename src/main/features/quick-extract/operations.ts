import type { ExtractReport, LeftoverKind, Leftovers } from '../../../shared/extraction';
import { problemOf } from '../../archive/errors';
import { extractArchive } from '../../archive/extract/extract-archive';
import { extractLeftovers } from '../../archive/extract/extract-leftovers';
import type { Operations } from '../../session-worker/operation';

export interface Extracted {
  readonly report: ExtractReport;
  /** The files that were read, which are the only ones that may be trashed. */
  readonly consumedVolumes: readonly string[];
}

interface WholeRequest {
  readonly path: string;
  readonly destination: string;
  readonly flush: boolean;
}

interface LeftoverRequest {
  readonly path: string;
  readonly leftovers: Leftovers;
  readonly kind: LeftoverKind;
}

export const quickExtractOperations = {
  /** Extracts an archive that no window shows, by the "Extract here" rule. */
  async extractWhole(
    { openArchive, signal, onProgress },
    { path, destination, flush }: WholeRequest,
  ): Promise<Extracted | 'read-only'> {
    const archive = await openArchive(path);
    try {
      const report = await extractArchive(archive, {
        destination,
        layout: 'here',
        flush,
        signal,
        onProgress,
      });
      return { report, consumedVolumes: archive.consumedVolumes };
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === 'no-permission' && problem.path === destination) return 'read-only';
      throw error;
    }
  },

  async extractLeftoversOfFile(
    { openArchive, signal, onProgress },
    { path, leftovers, kind }: LeftoverRequest,
  ) {
    return extractLeftovers(await openArchive(path), leftovers, kind, { signal, onProgress });
  },
} satisfies Operations;
