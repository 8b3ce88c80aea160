import type { ExtractReport } from '../../../shared/extraction';
import { problemOf } from '../../archive/errors';
import { extractArchive } from '../../archive/extract/extract-archive';
import type { Operations } from '../../session-worker/operation';

export interface Extracted {
  readonly report: ExtractReport;
  readonly volumes: readonly string[];
}

export const quickExtractOperations = {
  /** Extracts an archive that no window shows, by the "Extract here" rule. */
  async extractWhole(
    { openArchive, signal, onProgress },
    { path, destination }: { readonly path: string; readonly destination: string },
  ): Promise<Extracted | 'read-only'> {
    const archive = await openArchive(path);
    try {
      const report = await extractArchive(archive, { destination, layout: 'here', signal, onProgress });
      return { report, volumes: archive.info.volumes };
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === 'no-permission' && problem.path === destination) return 'read-only';
      throw error;
    }
  },
} satisfies Operations;
