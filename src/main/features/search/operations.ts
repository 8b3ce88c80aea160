import { MAX_SHOWN_MATCHES } from '../../../shared/inspection';
import type { Request } from '../../../shared/ipc/contract';
import { digest } from '../../../shared/ipc/jobs';
import type { FileMatches, SearchOutcome } from '../../../shared/ipc/search';
import type { Operations } from '../../session-worker/operation';

const BATCH_MS = 60;

export const searchOperations = {
  async search(
    { archives, session, signal, send },
    { key, root, query }: Request<'search:run'>,
  ): Promise<SearchOutcome> {
    const { searchArchive } = await import('../../archive/inspect/search/search-archive');
    const { browsed } = archives.nodeOf(root);
    await browsed.complete;

    const found: FileMatches[] = [];
    let room = MAX_SHOWN_MATCHES;
    let fraction: number | undefined;
    const sendFound = (): void => send('search:found', { key, files: found.splice(0), fraction });
    const timer = setInterval(sendFound, BATCH_MS);
    try {
      const { searchedFiles, skipped, failures, notices } = await searchArchive(browsed.archive, query, {
        signal,
        nested: (name) => session.openOptions(name),
        onProgress: (progress) => (fraction = progress.fraction),
        onMatches(chain, matches) {
          if (room > 0) found.push({ chain, matches: matches.slice(0, room) });
          room -= matches.length;
        },
      });
      // Skipped binary files are common and expected, so they go last, where they cannot push the others off
      // the list.
      const binariesLast = skipped.toSorted(
        (a, b) => Number(a.code === 'skipped-binary') - Number(b.code === 'skipped-binary'),
      );
      return {
        searchedFiles,
        skipped: digest(binariesLast),
        failures: digest(failures),
        notices: digest(notices),
      };
    } finally {
      clearInterval(timer);
      sendFound();
    }
  },
} satisfies Operations;
