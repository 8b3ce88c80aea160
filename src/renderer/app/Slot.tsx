import { Suspense, type ReactNode } from 'react';
import { features } from './feature';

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
