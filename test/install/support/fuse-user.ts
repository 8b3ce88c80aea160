import { once } from 'node:events';
import { tempFolder } from '../../support/files';
import type { Screen } from './screen';
import { User } from './user';

// A desktop's udev lets everyone use /dev/fuse, and a test machine may run none. This gives the same
// to the test's own processes, in a mount namespace of theirs, and leaves the machine as it is.
const WITH_FUSE = `
mount -t tmpfs fuse "$0" && mknod -m 666 "$0/fuse" c 10 229 && mount --bind "$0/fuse" /dev/fuse &&
echo ready && exec sleep infinity`;

/** A user whose programs on the screen may mount, and see each other's mounts. */
export async function userWithFuse(screen: Screen) {
  const user = new User(screen);
  const holder = screen.launch(
    'unshare',
    ['--mount', '--propagation=private', 'sh', '-c', WITH_FUSE, tempFolder()],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const [said] = await Promise.race([once(holder.stdout, 'data'), once(holder, 'exit')]);
  if (String(said) !== 'ready\n') throw new Error('No mount namespace could be made.');
  const { uid, gid, cwd, env } = user.options;
  const through = [
    'nsenter',
    `--target=${holder.pid}`,
    '--mount',
    `--setuid=${uid}`,
    `--setgid=${gid}`,
    `--wdns=${cwd}`,
  ];
  user.screenOptions = { env, through };
  return user;
}
