// The state that the main process owns and this page mirrors.
import { create } from 'zustand';
import { rootOf, type ArchiveState } from '../../shared/ipc/browse';
import { EntryId } from '../../shared/ipc/ids';
import type { BoardState } from '../../shared/ipc/jobs';
import { invoke, listen } from './ipc';

export const useArchive = create<ArchiveState>(() => ({ status: 'none' }));
export const useBoard = create<BoardState>(() => ({ jobs: [], asking: undefined }));

export const isBusy = ({ jobs }: BoardState): boolean => jobs.some((job) => !job.result);

let resumedFolder: EntryId | undefined;

/** The folder that the window showed before its page was reloaded. It is given once. */
export function takeResumedFolder(): EntryId | undefined {
  const folder = resumedFolder;
  resumedFolder = undefined;
  return folder;
}

export async function connect(): Promise<void> {
  const hasEvent = { archive: false, board: false };
  listen('window:archive', (state) => {
    hasEvent.archive = true;
    useArchive.setState(state, true);
  });
  listen('job:board', (state) => {
    hasEvent.board = true;
    useBoard.setState(state, true);
  });
  // An event can overtake this reply, and is then the newer of the two.
  const { archive, board, folder } = await invoke('window:start', undefined);
  if (!hasEvent.archive) {
    resumedFolder = folder;
    useArchive.setState(archive, true);
  }
  if (!hasEvent.board) useBoard.setState(board, true);
}

/** Tells when the archive was closed, changed or read anew, so that what was found in it no longer holds. */
export function onIdsStale(listener: () => void): () => void {
  return useArchive.subscribe((now, before) => {
    if (rootOf(now) !== rootOf(before)) listener();
  });
}
