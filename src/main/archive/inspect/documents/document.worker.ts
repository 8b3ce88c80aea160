import { serveTasks } from '../../io/worker-pool';
import { documentWorker } from './read-document';
import { readOffice } from './read-office';

serveTasks(documentWorker, async (file) => (await readOffice(file)).document);
