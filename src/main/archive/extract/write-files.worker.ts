import { serveTasks } from '../io/worker-pool';
import { writeBatch } from './write-behind';

serveTasks(writeBatch);
