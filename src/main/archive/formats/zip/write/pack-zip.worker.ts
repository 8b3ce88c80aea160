import { serveTasks } from '../../../io/worker-pool';
import { packZipWorker, packSmallFiles } from './pack-small';

serveTasks(packZipWorker, packSmallFiles, ({ data }) => [data.buffer]);
