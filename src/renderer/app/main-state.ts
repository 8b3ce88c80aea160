// The state that the main process owns and this page mirrors.
import { create } from 'zustand';
import type { ArchiveState } from '../../shared/ipc/browse';
import type { BoardState } from '../../shared/ipc/jobs';
import { invoke, listen } from './ipc';

export const useArchive = create<ArchiveState>(() => ({ status: 'none' }));
export const useBoard = create<BoardState>(() => ({ jobs: [], asking: undefined }));

export const isBusy = ({ jobs }: BoardState): boolean => jobs.some((job) => !job.result);

export async function connect(): Promise<void> {
  const isHeard = { archive: false, board: false };
  listen('archive:state', (state) => {
    isHeard.archive = true;
    useArchive.setState(state, true);
  });
  listen('job:board', (state) => {
    isHeard.board = true;
    useBoard.setState(state, true);
  });
  // An event can overtake this reply, and is then the newer of the two.
  const { archive, board } = await invoke('window:start', undefined);
  if (!isHeard.archive) useArchive.setState(archive, true);
  if (!isHeard.board) useBoard.setState(board, true);
}
