import type { ReactNode } from 'react';
import { Spinner } from './feedback';
import { useDelay } from './use-delay';

/** Fills an area whose contents are on their way. It shows only if they take a while. */
export function Waiting(): ReactNode {
  return (
    useDelay(250) && (
      <div className="placeholder">
        <Spinner />
      </div>
    )
  );
}
