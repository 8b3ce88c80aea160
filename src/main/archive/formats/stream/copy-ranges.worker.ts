import { serveTasks } from '../../io/worker-pool';
import { copyRanges, copyRangesWorker } from './copy-ranges';

serveTasks(copyRangesWorker, copyRanges);
