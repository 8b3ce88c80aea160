import { closeSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import { failure } from '../errors';
import { workerScript } from '../runtime';
import { FuseServer } from './fuse-server';
import { mountDevice, unmount } from './fusermount';
import type { MountedFolder } from './nodes';
import { parseRequest } from './protocol';

export interface Mount {
  /** Resolves when it is gone, also if someone else unmounted it. */
  readonly ended: Promise<void>;
  /** Programs that still have its files open get errors from then on. */
  stop(): Promise<void>;
}

/** Shows a tree in a folder, read-only and to this user alone. The calling thread serves it, and is refused access. */
export async function mountTree(folder: string, root: MountedFolder): Promise<Mount> {
  const device = await mountDevice(folder);
  const serverThreadId = Number(basename(readlinkSync('/proc/thread-self')));
  const reader = new Worker(workerScript('fuse-device'), { workerData: { device, serverThreadId } });
  const server = new FuseServer(device, root);
  let isStopping = false;
  let complaint: string | undefined;
  reader.on('error', (error: Error) => (complaint = error.message));
  reader.on('message', (bytes: Uint8Array) => void server.serve(parseRequest(Buffer.from(bytes.buffer))));

  const ended = new Promise((resolve) => reader.once('exit', resolve)).then(async () => {
    server.close();
    closeSync(device);
    // Where the reader ended because it was unmounted, the folder may hold another mount by now.
    if (isStopping || complaint !== undefined) await unmount(folder);
  });
  const stop = async (): Promise<void> => {
    isStopping = true;
    await reader.terminate();
    await ended;
  };

  // The kernel's first request, INIT, shows that the reader is running.
  const isGreeted = new Promise((resolve) => reader.once('message', () => resolve(true)));
  if (!(await Promise.race([isGreeted, ended])))
    throw failure('not-mounted', { path: folder, detail: complaint });
  return { ended, stop };
}
