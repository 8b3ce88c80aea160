import { Suspense, type ReactNode } from 'react';
import { type PreviewTarget, features } from './feature';

/** Every feature's component for one place in the window. */
export function Slot({ name }: { readonly name: 'Banner' | 'SidePane' | 'Activity' }): ReactNode {
  return features.map(
    ({ [name]: Part }, at) =>
      Part && (
        <Suspense key={at}>
          <Part />
        </Suspense>
      ),
  );
}

/** One entry's contents, shown by whichever feature previews them. */
export function EntryPreviewSlot(props: PreviewTarget & { readonly onClose: () => void }): ReactNode {
  return features.map(
    ({ EntryPreview }, at) =>
      EntryPreview && (
        <Suspense key={at}>
          <EntryPreview {...props} />
        </Suspense>
      ),
  );
}
