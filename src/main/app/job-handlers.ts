import { shell } from 'electron';
import type { jobRequests } from '../../shared/ipc/jobs';
import type { Handlers } from '../ipc/handler';

export const jobHandlers: Handlers<typeof jobRequests> = {
  'job:cancel': ({ window }, id) => window.board.find(id)?.cancel(),
  'job:dismiss': ({ window }, id) => window.board.dismiss(id),
  'job:act': ({ window }, { id, index }) => window.board.act(id, index),
  'job:answer': ({ window }, { id, answer }) => window.board.answer(id, answer),
  'job:reveal': ({ window }, id) => {
    const result = window.board.find(id)?.outcome?.results?.[0];
    if (result !== undefined) shell.showItemInFolder(result);
  },
};
