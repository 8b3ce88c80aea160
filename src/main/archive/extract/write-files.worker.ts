import { serveTasks } from '../io/worker-pool';
import { writeFilesWorker, writeBatch } from './write-behind';

serveTasks(writeFilesWorker, writeBatch);
