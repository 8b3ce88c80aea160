import type { ListQuery, ListReply } from '../../../shared/ipc/browse';
import { invoke } from '../ipc';
import { useBrowser } from './browser-store';

const FIRST_TIMEOUT_MS = 4000;

/**
 * Refreshes wait for the listing under way, so a reply that never came would freeze the rows for good.
 * An overdue listing is asked for again, at growing intervals, and the first reply counts.
 */
export function requestListing(query: ListQuery, signal: AbortSignal): Promise<ListReply> {
  let timer: number | undefined;
  return new Promise<ListReply>((resolve, reject) => {
    const ask = (): void => void invoke('browse:list', query, signal).then(resolve, reject);
    const wait = (timeout: number): void => {
      timer = setTimeout(() => {
        // A nested archive may rightly take minutes to open, and the user can cancel that.
        if (!useBrowser.getState().opening) ask();
        wait(timeout * 2);
      }, timeout);
    };
    ask();
    wait(FIRST_TIMEOUT_MS);
  }).finally(() => clearTimeout(timer));
}
