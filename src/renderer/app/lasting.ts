import type { ArchiveState } from '../../shared/ipc/browse';
import type { Events } from '../../shared/ipc/contract';
import type { EntryId } from '../../shared/ipc/ids';
import { listen } from './ipc';
import { useArchive } from './main-state';

type KeyedEvent = {
  [Name in keyof Events]: Events[Name] extends { key: string } ? Name : never;
}[keyof Events];

/** Runs a request that tells events as it goes, under a new key, and hears those that are its own. */
export async function whileHearing<Name extends KeyedEvent, Reply>(
  name: Name,
  signal: AbortSignal,
  hear: (payload: Events[Name]) => void,
  request: (key: string) => Promise<Reply>,
): Promise<Reply> {
  const key = crypto.randomUUID();
  const stop = listen(name, (payload) => {
    if (payload.key === key && !signal.aborted) hear(payload);
  });
  // Events and replies travel apart, so a last event may come after the reply.
  signal.addEventListener('abort', stop);
  return request(key);
}

export const rootOf = (archive: ArchiveState): EntryId | undefined =>
  archive.status === 'open' ? archive.summary.root : undefined;

/** Tells when the archive was closed, changed or read anew, so that what was found in it no longer holds. */
export function onIdsStale(listener: () => void): () => void {
  return useArchive.subscribe((now, before) => {
    if (rootOf(now) !== rootOf(before)) listener();
  });
}
