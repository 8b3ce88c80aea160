import { serveTasks } from '../../../io/worker-pool';
import { packSmallFiles } from './pack-small';

serveTasks(packSmallFiles, ({ data }) => [data.buffer]);
