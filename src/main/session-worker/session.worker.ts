import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import * as v from 'valibot';
import { type Call, operationNamed } from './operation-table';
import { WorkerSession } from './worker-session';

// Electron would take every "*.asar" among the user's files for a folder of its own.
process.noAsar = true;

function serve(main: MessagePort): void {
  const setup = v.parse(v.object({ token: v.string(), keepMacMetadata: v.boolean() }), workerData);
  const session = new WorkerSession(setup, main);
  main.on('message', ({ name, input, port }: Call) =>
    session.run(port, (context) => operationNamed(name)(context, input)),
  );
}

if (parentPort) serve(parentPort);
