import type { Events } from '../../shared/ipc/contract';
import { listen } from './ipc';

type KeyedEvent = {
  [Name in keyof Events]: Events[Name] extends { key: string } ? Name : never;
}[keyof Events];

/** Runs a request under a new key, and passes the events that carry that key to `onEvent`. */
export async function requestWithEvents<Name extends KeyedEvent, Reply>(
  name: Name,
  signal: AbortSignal,
  onEvent: (payload: Events[Name]) => void,
  request: (key: string) => Promise<Reply>,
): Promise<Reply> {
  const key = crypto.randomUUID();
  const stop = listen(name, (payload) => {
    if (payload.key === key && !signal.aborted) onEvent(payload);
  });
  // Events and replies travel apart, so a last event may come after the reply.
  signal.addEventListener('abort', stop);
  return request(key);
}
