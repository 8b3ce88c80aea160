import { execFile } from 'node:child_process';
import { readdir, readFile, readlink, realpath } from 'node:fs/promises';

async function processUses(pid: string, folder: string): Promise<boolean> {
  try {
    // An editor closes a file once it is read, but keeps its name on the command line.
    if ((await readFile(`/proc/${pid}/cmdline`, 'utf8')).includes(folder)) return true;
    const descriptors = await readdir(`/proc/${pid}/fd`);
    const targets = descriptors.map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => ''));
    return (await Promise.all(targets)).some((target) => target.startsWith(folder));
  } catch {
    // It has ended, or belongs to another user.
    return false;
  }
}

async function isInUseOnLinux(folder: string): Promise<boolean> {
  for (const name of await readdir('/proc')) {
    if (/^\d+$/.test(name) && Number(name) !== process.pid && (await processUses(name, folder))) return true;
  }
  return false;
}

const isInUseOnMac = (folder: string): Promise<boolean> =>
  new Promise((resolve) => {
    execFile('/usr/sbin/lsof', ['-t', '+D', folder], (_error, pids) => resolve(pids !== ''));
  });

/**
 * Whether another program has something in the folder open right now. Windows has no cheap way to
 * ask, but there such a folder refuses to be renamed, which is the first step of removing one.
 */
export async function isInUse(folder: string): Promise<boolean> {
  if (process.platform === 'linux') return isInUseOnLinux(await realpath(folder));
  return process.platform === 'darwin' && isInUseOnMac(folder);
}
