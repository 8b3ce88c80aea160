import { spawnSync } from 'node:child_process';
import { tempFolder } from './files';
import { valiseScript } from './programs';

/**
 * Runs a shell script in a folder that is a small disk of its own, then copies what is on it to
 * `after`. The script can call `valise`, and gets `args` as $1 and so on.
 */
export function onSmallDisk(size: string, script: string, args: string[] = []) {
  const [disk, after] = [tempFolder(), tempFolder()];
  const whole = `valise() { "$NODE" "$VALISE" "$@"; }
    mount -t tmpfs -o size=${size} small "$DISK" && cd "$DISK" || exit 99
    (${script}); status=$?
    cp -a . "$AFTER"; exit $status`;
  const env = { ...process.env, NODE: process.execPath, VALISE: valiseScript, DISK: disk, AFTER: after };
  const { status, stderr } = spawnSync('unshare', ['-rm', 'sh', '-c', whole, 'sh', ...args], {
    env,
    encoding: 'utf8',
  });
  return { status, stderr, after };
}

/** Runs the command line without root's power to ignore permissions. */
export function valiseUnprivileged(args: string[]) {
  const capabilities = '-dac_override,-dac_read_search';
  const drop = process.getuid?.() === 0 ? ['--bounding-set', capabilities, '--inh-caps', capabilities] : [];
  return spawnSync('setpriv', [...drop, process.execPath, valiseScript, ...args], { encoding: 'utf8' });
}
