import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import * as v from 'valibot';
import { describeError } from '../../shared/describe-error';
import { onUnexpectedError } from '../archive/errors';
import { inheritLanguage } from './language';
import type { SessionMessage } from './messages';
import { type Call, operationNamed } from './operation-table';
import { WorkerSession } from './worker-session';

// Electron would take every "*.asar" among the user's files for a folder of its own.
process.noAsar = true;

function forwardErrors(main: MessagePort): void {
  // One fault can strike each of a million entries.
  const told = new Set<string>();
  const tell = (level: 'error' | 'warn', text: string): void => {
    if (!told.has(text)) main.postMessage({ kind: 'log', level, text } satisfies SessionMessage);
    told.add(text);
  };
  process.on('unhandledRejection', (error) =>
    tell('error', `Unhandled rejection in a session: ${describeError(error)}`),
  );
  onUnexpectedError((error) => tell('warn', `In a session: ${describeError(error)}`));
}

function serve(main: MessagePort): void {
  forwardErrors(main);
  inheritLanguage();
  const setup = v.parse(v.object({ token: v.string(), keepMacMetadata: v.boolean() }), workerData);
  const session = new WorkerSession(setup, main);
  main.on('message', ({ name, input, isJob, port }: Call) =>
    session.run(port, isJob, (context) => operationNamed(name)(context, input)),
  );
}

if (parentPort) serve(parentPort);
