import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { onSmallDisk } from '../../../../support/confined';
import { readTree, seededBytes, tempFolder, writeTempFile } from '../../../../support/files';
import { packTree, valiseScript } from '../../../../support/programs';
import { edit, pathsOf, remove } from '../../../../support/writing';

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
    await edit(path, remove('other'));
    expect(readdirSync(dirname(path))).toEqual([`a.${type}`]);
  });

  test('a full disk leaves the original byte for byte, and nothing beside it', () => {
    // It fits by itself, but not beside a second copy of the archive.
    const path = archive();
    const script = `cp "$1" a.${type} && valise add a.${type} "$2"`;
    const { status, stderr, after } = onSmallDisk('1m', script, [path, writeTempFile('new', noise(500_000))]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('disk is full')]);
    expect(readTree(after)).toEqual(readTree(dirname(path)));
  });
});

test('a changed archive that cannot take the place of the original is kept, and the user is told where', async () => {
  const path = packTree('a.zip', { a: 'a', b: 'b' });
  // A mount point cannot be replaced, like a file that is open on Windows.
  const script = 'cp "$1" a.zip && mount --bind a.zip a.zip && valise delete a.zip a';
  const { status, stderr, after } = onSmallDisk('1m', script, [path]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/kept as ".*\/a \(edited\)\.zip"[^]*another program/),
  ]);
  expect(readdirSync(after)).toEqual(['a (edited).zip', 'a.zip']);
  expect(readFileSync(join(after, 'a.zip'))).toEqual(readFileSync(path));
  expect(await pathsOf(join(after, 'a (edited).zip'))).toEqual(['b']);
});

test('a disk that fails after the swap does not make the change a failure', async () => {
  const path = packTree('a.zip', { a: 'a', b: 'b' });
  // The first flush is the new archive's, and the second its folder's.
  const fault = ['-o', '/dev/null', '-e', 'inject=fsync:error=EIO:when=2'];
  expect(run('strace', [...fault, process.execPath, valiseScript, 'delete', path, 'a'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('It is in place, but'),
  });
  expect(await pathsOf(path)).toEqual(['b']);
});
