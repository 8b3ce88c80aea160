// A thread takes about as long to start as the command line does to load and open an archive, on a core that
// is idle until then. So one may be started first, and be told later which worker it is.
import { Worker } from 'node:worker_threads';
import { workerScript } from '../runtime';

let spare: Worker | undefined;

export function startSpareThread(): void {
  if (spare) return;
  const drop = (): void => void (spare = undefined);
  spare = new Worker(workerScript('spare')).on('error', drop).on('exit', drop);
  spare.unref();
}

/** A thread that runs `<name>.worker.ts`: the spare one, if there is one. */
export function startWorker(name: string): Worker {
  const worker = spare;
  spare = undefined;
  worker?.postMessage(workerScript(name));
  return worker ?? new Worker(workerScript(name));
}
