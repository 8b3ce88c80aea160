import { constants, deflateRawSync } from 'node:zlib';
import { serveTasks } from '../../../io/worker-pool';
import type { DeflateTask } from './deflater';

serveTasks(
  ({ block, dictionary, level }: DeflateTask) =>
    new Uint8Array(deflateRawSync(block, { level, dictionary, finishFlush: constants.Z_SYNC_FLUSH })),
  (deflated) => [deflated.buffer],
);
