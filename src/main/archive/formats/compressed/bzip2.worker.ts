import { decodeBlock } from '../../codecs/bzip2-block';
import { serveTasks } from '../../io/worker-pool';
import { bzip2Worker } from './bzip2-side-by-side';

serveTasks(bzip2Worker, decodeBlock);
