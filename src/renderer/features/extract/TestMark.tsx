import './extract.css';
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { parentOf } from '../../../shared/entry-path';
import type { Row } from '../../../shared/ipc/browse';
import type { EntryId } from '../../../shared/ipc/ids';
import { extractText } from '../../../shared/text/extract';
import { useBrowser } from '../../shell/browser/browser-store';

/** For each archive that was tested, the paths that failed and the folders above them. A change gives it a new root. */
const useFailures = create<Readonly<Record<string, ReadonlySet<string>>>>(() => ({}));

export function markFailures(root: EntryId, paths: readonly string[]): void {
  const marked = new Set<string>();
  for (const path of paths)
    for (let at = path; at !== '' && !marked.has(at); at = parentOf(at)) marked.add(at);
  useFailures.setState({ [root]: marked });
}

export function TestMark({ row }: { readonly row: Row }): ReactNode {
  const root = useBrowser((state) => state.listing?.archive.root);
  const hasFailed = useFailures((failures) => root && failures[root]?.has(row.path));
  if (!hasFailed) return null;
  const label = row.type === 'directory' ? extractText.holdsFailures : extractText.failedTest;
  return (
    <CircleAlert className="test-mark" size={14} role="img" aria-label={label}>
      <title>{label}</title>
    </CircleAlert>
  );
}
