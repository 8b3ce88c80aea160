// Mounting takes privileges, which an ordinary user borrows from the system's fusermount3.
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { devNull } from 'node:os';
import { text } from 'node:stream/consumers';
import { errorCode, failure } from '../errors';
import { spawnIsolated } from '../io/spawn-isolated';
import { loadLibc } from './libc';

const OPTIONS = 'ro,nosuid,nodev,fsname=valise,subtype=valise';

/** Resolves to its error output if it failed. */
async function fusermount(
  args: readonly string[],
  socket: number | 'ignore' = 'ignore',
): Promise<string | undefined> {
  // It sends the device's descriptor over the socket that this variable names.
  const env = { ...process.env, _FUSE_COMMFD: '0' };
  const child = spawnIsolated('fusermount3', args, { env, stdio: [socket, 'ignore', 'pipe'] });
  const [complaint] = await Promise.all([child.stderr ? text(child.stderr) : '', once(child, 'close')]);
  return child.exitCode === 0 ? undefined : complaint.trim();
}

/** Mounts an empty file system, and yields the descriptor on which the kernel asks what it holds. */
export async function mountDevice(folder: string): Promise<number> {
  if (process.platform !== 'linux') throw failure('mount-needs-linux');
  const libc = await loadLibc();
  const [ours, theirs] = libc.socketPair() ?? [];
  if (ours === undefined || theirs === undefined) throw failure('not-mounted', { path: folder });
  try {
    const complaint = await fusermount(['-o', OPTIONS, '--', folder], theirs);
    const received = libc.receiveDescriptor(ours);
    if (received === undefined) throw failure('not-mounted', { path: folder, detail: complaint });
    // Node closes what a thread opened when that thread dies, and readers then fail instead of waiting.
    const device = openSync(devNull, 'r+');
    libc.renumber(received, device);
    return device;
  } catch (error) {
    throw errorCode(error) === 'ENOENT' ? failure('no-fuse') : error;
  } finally {
    libc.close(ours);
    libc.close(theirs);
  }
}

/** Takes a mount away, even one that is in use or whose process has died. False if there was none. */
export async function unmount(folder: string): Promise<boolean> {
  return (await fusermount(['-u', '-z', '--', folder]).catch(String)) === undefined;
}
