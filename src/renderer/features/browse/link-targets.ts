// What the links in view point to. A target may be packed like any contents, so it is read on demand.
import { useEffect } from 'react';
import { create } from 'zustand';
import type { EntryId } from '../../../shared/ipc/ids';
import { invoke } from '../../shell/ipc';

const useTargets = create<ReadonlyMap<EntryId, string | undefined>>(() => new Map());
const inView = new Set<EntryId>();
let reading: AbortController | undefined;

/** One request at a time, for all that is missing: a solid archive serves it in one pass. */
async function readMissing(): Promise<void> {
  const [first, ...rest] = [...inView].filter((id) => !useTargets.getState().has(id));
  if (inView.size === 0) reading?.abort();
  if (reading || !first) return;
  const { signal } = (reading = new AbortController());
  // Opening a link says why it cannot be read.
  const targets = await invoke('browse:link-targets', [first, ...rest], signal).catch(() => []);
  const read = signal.aborted ? [] : [first, ...rest].map((id, at) => [id, targets[at]] as const);
  useTargets.setState(new Map([...useTargets.getState(), ...read].filter(([id]) => inView.has(id))), true);
  reading = undefined;
  await readMissing();
}

export function useLinkTarget(id: EntryId): string | undefined {
  useEffect(() => {
    const readSoon = (): void => queueMicrotask(() => void readMissing());
    inView.add(id);
    readSoon();
    return () => {
      inView.delete(id);
      readSoon();
    };
  }, [id]);
  return useTargets((targets) => targets.get(id));
}
