import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { seededBytes, tempFolder, writeTempFile } from '../../../../support/files';
import { packTree } from '../../../../support/programs';
import { edit, remove } from '../../../../support/writing';

// Inside the project, where the engine finds its workers.
const program = fileURLToPath(
  new URL('../../../../../node_modules/.cache/valise/edit-program.cjs', import.meta.url),
);

beforeAll(() => {
  const entryPoints = [fileURLToPath(new URL('edit-program.ts', import.meta.url))];
  buildSync({ entryPoints, outfile: program, bundle: true, platform: 'node', external: ['iconv-lite'] });
});

const noise = (size: number) => seededBytes(size, size, 'noise');
const run = (command: string, args: string[]) =>
  spawnSync(command, args, { encoding: 'utf8', env: { ...process.env, XDG_CACHE_HOME: tempFolder() } });

const ON_SMALL_DISK = 'mount -t tmpfs -o size=1m none "$0"';
const canMount = run('unshare', ['-Urm', 'sh', '-c', ON_SMALL_DISK, '/tmp']).status === 0;

/** Edits a copy on a disk of 1 MB or, where none can be mounted, under a limit on the size of files. */
function editWithoutRoom(path: string, input: string) {
  const limit = canMount ? ON_SMALL_DISK : 'trap "" XFSZ; ulimit -f 2000';
  const script = `${limit} && cp "$1" "$0/a" && "$2" "$3" "$0/a" "$4" && cmp "$1" "$0/a" && ls -A "$0"`;
  const shell = ['-c', script, tempFolder(), path, process.execPath, program, input];
  return canMount ? run('unshare', ['-Urm', 'sh', ...shell]) : run('sh', shell);
}

describe.each(['zip', '7z', 'tar.gz', 'tar.xz'])('%s', (type) => {
  const archive = () => packTree(`a.${type}`, { kept: noise(300_000), other: 'x' });

  test.each(['writing', 'swapping'])('a kill while %s leaves the original byte for byte', async (moment) => {
    const path = archive();
    const before = readFileSync(path);
    expect(run(process.execPath, [program, path, writeTempFile('new', noise(200_000)), moment]).signal).toBe(
      'SIGKILL',
    );
    expect(readFileSync(path).equals(before)).toBe(true);

    // What the killed process left is hidden, and the next edit clears it away.
    expect(readdirSync(dirname(path)).filter((name) => !name.startsWith('.'))).toEqual([`a.${type}`]);
    await (await edit(path, remove('other'))).earlier.discard();
    expect(readdirSync(dirname(path))).toEqual([`a.${type}`]);
  });

  test('a full disk leaves the original byte for byte, and nothing beside it', () => {
    // It fits by itself, but not beside a second copy of the archive.
    const { stdout } = editWithoutRoom(
      archive(),
      writeTempFile('new', noise(canMount ? 500_000 : 2_500_000)),
    );
    expect(stdout).toMatch(canMount ? /^disk-full\na\n$/ : /^(too-large-for-disk|decoder-failed)\na\n$/);
  });
});
