import { statSync } from 'node:fs';
import type { ComparedText, CompareOutcome } from '../../../shared/ipc/compare';
import type { Request } from '../../../shared/ipc/contract';
import { digest } from '../../../shared/ipc/jobs';
import type { Preview } from '../../../shared/preview';
import { failure } from '../../archive/errors';
import type { ComparedItem } from '../../archive/inspect/compare/folder-items';
import type { Pair } from '../../archive/inspect/compare/pairing';
import { KeyedValues } from '../../session-worker/keyed-values';
import type { Operations } from '../../session-worker/operation';

const MAX_SHOWN_DIFFERENCES = 50_000;
const MAX_TEXT_LENGTH = 2 * 1024 * 1024;
const NO_TEXT: ComparedText = { text: '', truncated: false };

type CompareRequest = Omit<Request<'compare:run'>, 'other'> & { readonly other: string };

const compared = new KeyedValues<readonly Pair[]>();

function textIn(preview: Preview): ComparedText {
  if (preview.kind === 'text') return { text: preview.text, truncated: preview.truncated };
  if (preview.kind === 'link') return { text: preview.target, truncated: false };
  return preview.kind === 'empty' ? NO_TEXT : undefined;
}

async function textOf(item: ComparedItem | undefined, signal: AbortSignal): Promise<ComparedText> {
  const { previewEntry } = await import('../../archive/inspect/preview/preview-entry');
  return item ? previewEntry(item, { as: 'text', length: MAX_TEXT_LENGTH, signal }, textIn) : NO_TEXT;
}

export const compareOperations = {
  async compare(
    { archives, openArchive, signal, send },
    { key, root, other, ignoreTopFolders }: CompareRequest,
  ) {
    const { compare, describeDifference } = await import('../../archive/inspect/compare/compare');
    const { archiveSide, folderSide } = await import('../../archive/inspect/compare/sides');
    const { browsed } = archives.nodeOf(root);
    const after = statSync(other).isDirectory() ? folderSide(other) : archiveSide(await openArchive(other));
    await browsed.complete;

    const comparison = await compare({ ...archiveSide(browsed.archive), path: browsed.name }, after, {
      ignoreTopFolders,
      signal,
      onProgress: ({ fraction }) => send('compare:state', { key, fraction, outcome: undefined }),
    });

    const differences = comparison.differences.map(describeDifference);
    const counts = { added: 0, removed: 0, changed: 0, identical: comparison.identical };
    for (const { change } of differences) counts[change]++;
    const outcome: CompareOutcome = {
      differences: differences.slice(0, MAX_SHOWN_DIFFERENCES),
      counts,
      ignoredTopFolders: comparison.ignoredTopFolders,
      failures: digest(comparison.failures),
      notices: digest(comparison.notices),
    };
    send('compare:state', { key, fraction: 1, outcome });
    await compared.keepUntil(signal, key, comparison.differences);
  },

  async compareTexts({ signal }, { key, index }: Request<'compare:texts'>) {
    const pair = compared.get(key)[index];
    if (!pair) throw failure('invalid-request');
    return Promise.all([textOf(pair.before, signal), textOf(pair.after, signal)]);
  },
} satisfies Operations;
