import { serveTasks } from '../../io/worker-pool';
import { unzipWorker, runBatch } from './batch';

serveTasks(unzipWorker, runBatch, ({ bytes }) => [bytes]);
