// Waits for the kernel's requests and passes them to the thread that serves the mount. Node's own
// asynchronous reads would hold one of its four pooled threads for as long as the mount lasts.
import { readSync } from 'node:fs';
import { constants } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import * as v from 'valibot';
import { errorCode } from '../errors';
import { loadLibc } from './libc';
import { LONGEST_REQUEST, OPCODE, parseRequest, sendReply } from './protocol';

/** A thread can be stopped only between system calls. */
const LONGEST_WAIT_MS = 250;
const NOTHING_TO_READ: readonly (string | undefined)[] = ['EAGAIN', 'EINTR', 'ENOENT'];
/** Inodes live as long as their nodes, so the kernel's forget requests are not needed. */
const IGNORED: readonly number[] = [OPCODE.forget, OPCODE.batchForget];

const { device, serverThreadId } = v.parse(
  v.object({ device: v.number(), serverThreadId: v.number() }),
  workerData,
);
const buffer = Buffer.alloc(LONGEST_REQUEST);

function pass(bytes: Buffer): void {
  const { opcode, id, threadId } = parseRequest(bytes);
  if (IGNORED.includes(opcode)) return;
  // That thread would wait for itself for ever, as when a view's files are added to their own archive.
  if (threadId === serverThreadId) sendReply(device, id, constants.errno.EACCES);
  else parentPort?.postMessage(new Uint8Array(bytes));
}

void loadLibc().then((libc) => {
  for (;;) {
    libc.waitForInput(device, LONGEST_WAIT_MS);
    try {
      pass(buffer.subarray(0, readSync(device, buffer)));
    } catch (error) {
      // Anything else means that it was unmounted.
      if (!NOTHING_TO_READ.includes(errorCode(error))) return;
    }
  }
});
