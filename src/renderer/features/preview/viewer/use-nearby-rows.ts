import { useCallback, useEffect, useRef } from 'react';
import type { Row } from '../../../../shared/ipc/browse';
import type { ListingId } from '../../../../shared/ipc/ids';
import { rowsOf } from '../../../shell/browser/row-cache';
import { invoke } from '../../../shell/ipc';
import { useWork, type Work, type WorkState } from '../../../shell/use-work';

const ROWS_AROUND = 16;
/** A solid archive may take seconds to reach a page, so it is sent there this many pages early. */
const PREPARED_AHEAD = 10;

/** The rows around `at`, by their numbers. It also has the archive decode ahead of the reader. */
export function useNearbyRows(listing: ListingId, at: number): WorkState<ReadonlyMap<number, Row>> {
  const fetch = useCallback<Work<ReadonlyMap<number, Row>>>(
    async (signal, show) => {
      const request = { listing, start: Math.max(0, at - ROWS_AROUND), count: 2 * ROWS_AROUND };
      show(new Map(rowsOf(await invoke('browse:rows', request, signal))));
    },
    [listing, at],
  );
  const rows = useWork(fetch);
  const ahead = rows.value?.get(at + PREPARED_AHEAD)?.id;
  const isPreparing = useRef(false);
  useEffect(() => {
    if (!ahead || isPreparing.current) return;
    isPreparing.current = true;
    // What is wrong with that page is said when the reader gets to it.
    void Promise.allSettled([invoke('preview:prepare', ahead)]).then(() => (isPreparing.current = false));
  }, [ahead]);
  return rows;
}
