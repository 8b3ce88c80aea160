import { Suspense, type ReactNode } from 'react';
import type { Row } from '../../shared/ipc/browse';
import { ErrorBoundary } from './ErrorBoundary';
import { type PreviewTarget, features } from './feature';

/** Every feature's component for one place in the window. */
export function Slot({ name }: { readonly name: 'Banner' | 'SidePane' | 'Activity' }): ReactNode {
  return features.map(
    ({ [name]: Part }, at) =>
      Part && (
        <ErrorBoundary key={at}>
          <Suspense>
            <Part />
          </Suspense>
        </ErrorBoundary>
      ),
  );
}

/** One entry's contents, shown by whichever feature previews them. */
export function EntryPreviewSlot(props: PreviewTarget & { readonly onClose: () => void }): ReactNode {
  return features.map(
    ({ EntryPreview }, at) =>
      EntryPreview && (
        <ErrorBoundary key={at}>
          <Suspense>
            <EntryPreview {...props} />
          </Suspense>
        </ErrorBoundary>
      ),
  );
}

export function RowMarks({ row }: { readonly row: Row }): ReactNode {
  return features.map(({ RowMark }, at) => RowMark && <RowMark key={at} row={row} />);
}
