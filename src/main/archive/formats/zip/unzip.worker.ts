import { serveTasks } from '../../io/worker-pool';
import { runBatch } from './batch';

serveTasks(runBatch, ({ bytes }) => [bytes]);
