import { serveTasks } from '../../../io/worker-pool';
import { deflatePiece } from './deflate-piece';
import { deflateWorker } from './deflater';

serveTasks(
  deflateWorker,
  (task) => ({ block: task.block, deflated: deflatePiece(task) }),
  ({ block, deflated }) => [block.buffer, deflated.buffer],
);
