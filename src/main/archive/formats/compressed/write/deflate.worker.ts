import { constants, deflateRawSync } from 'node:zlib';
import { serveTasks } from '../../../io/worker-pool';
import { deflateWorker } from './deflater';

serveTasks(
  deflateWorker,
  ({ block, dictionary, level }) =>
    new Uint8Array(deflateRawSync(block, { level, dictionary, finishFlush: constants.Z_SYNC_FLUSH })),
  (deflated) => [deflated.buffer],
);
