import { execFile } from 'node:child_process';
import { readdir, readFile, readlink, realpath } from 'node:fs/promises';

/** The command line of a process and the paths of its open files. */
async function pathsNamedBy(pid: string): Promise<string> {
  try {
    // An editor closes a file once it is read, but keeps its name on the command line.
    const commandLine = await readFile(`/proc/${pid}/cmdline`, 'utf8');
    const descriptors = await readdir(`/proc/${pid}/fd`);
    const targets = descriptors.map((fd) => readlink(`/proc/${pid}/fd/${fd}`).catch(() => ''));
    return [commandLine, ...(await Promise.all(targets))].join('\0');
  } catch {
    // It has ended, or belongs to another user.
    return '';
  }
}

async function inUseOnLinux(folders: readonly string[]): Promise<string[]> {
  const pids = (await readdir('/proc')).filter((name) => /^\d+$/.test(name) && Number(name) !== process.pid);
  const named = (await Promise.all(pids.map(pathsNamedBy))).join('\0');
  // A command line has the path as it was given, and a descriptor the real one.
  const real = await Promise.all(folders.map((folder) => realpath(folder).catch(() => folder)));
  return folders.filter((folder, index) => named.includes(folder) || named.includes(real[index] ?? folder));
}

const isInUseOnMac = (folder: string): Promise<boolean> =>
  new Promise((resolve) => {
    execFile('/usr/sbin/lsof', ['-t', '+D', folder], (_error, pids) => resolve(pids !== ''));
  });

/**
 * Those of the folders in which another program has something open right now. Windows has no cheap
 * way to ask, but there such a folder refuses to be renamed, which is the first step of removing one.
 */
export async function foldersInUse(folders: readonly string[]): Promise<string[]> {
  if (process.platform === 'linux') return inUseOnLinux(folders);
  const answers = process.platform === 'darwin' ? await Promise.all(folders.map(isInUseOnMac)) : [];
  return folders.filter((_folder, index) => answers[index]);
}
