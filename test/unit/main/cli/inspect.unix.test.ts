import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { seededBytes, tempFolder, writeTree } from '../../../support/files';
import { valise, valiseScript } from '../../../support/programs';
import { packed } from '../../../support/inspect-samples';
import { spawnForTest } from '../../../support/spawn-for-test';

const cwd = writeTree({
  'a.zip': packed('a.zip', {
    'logs.tar.gz': packed('logs.tar.gz', { 'app/x.log': 'one\n\tNeedle \x1b[2J\n' }),
    'notes.txt': 'a needle\nanother needle\n',
    'photo.bin': seededBytes(900, 1, 'noise'),
  }),
  'b.7z': packed('b.7z', { 'notes.txt': 'no more\n', 'new\nline': 'needle', empty: null }),
  'dos.tar': packed('dos.tar', { t: Buffer.of(0x80, 0x81) }),
  'locked.7z': packed('locked.7z', { 'notes.txt': 'no more\n' }, ['-psecret']),
  'endless.zip': packed('endless.zip', { a: 'aaa', b: `${'a'.repeat(80)}!` }),
  'loud.zip': packed('loud.zip', { 'in.zip': packed('in.zip', { t: 'line\n'.repeat(200_000) }) }),
  'copy/notes.txt': 'no more\n',
});
const run = (...args: string[]) => valise(args, { cwd });

describe('valise search', () => {
  it('prints path:line:text, safely, and says what it skipped', () => {
    expect(run('search', '-i', 'needle', 'a.zip')).toEqual({
      status: 0,
      stdout:
        'logs.tar.gz/app/x.log:2:\tNeedle \\u001b[2J\nnotes.txt:1:a needle\nnotes.txt:2:another needle\n',
      stderr: 'valise: notice: photo.bin: It is not text, so it was not searched.\n',
    });
  });

  it('names the archive when there are several', () => {
    expect(run('search', '-l', 'needle', 'a.zip', 'b.7z').stdout).toBe('a.zip/notes.txt\nb.7z/new\\nline\n');
  });

  it('prints JSON', () => {
    expect(JSON.parse(run('search', '--json', '-E', 'r ne+d', 'a.zip').stdout)).toEqual({
      archive: 'a.zip',
      path: 'notes.txt',
      line: 2,
      column: 7,
      text: 'another needle',
    });
  });

  it('takes the encoding of legacy text', () => {
    expect(run('search', '--text-encoding', 'cp866', 'АБ', 'dos.tar')).toEqual({
      status: 0,
      stdout: 't:1:АБ\n',
      stderr: '',
    });
  });

  it('exits as grep does', () => {
    expect(run('search', 'absent', 'a.zip')).toMatchObject({ status: 1, stdout: '' });
    expect(run('search', 'needle', 'missing.zip', 'b.7z')).toMatchObject({
      status: 2,
      stdout: 'b.7z/new\\nline:1:needle\n',
      stderr: expect.stringContaining('missing.zip'),
    });
    expect(run('search', '-E', '(', 'a.zip')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Unterminated group'),
    });
  });

  it('does not call text absent from a file that it could not decrypt', () => {
    expect(run('search', 'more', 'locked.7z')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('encrypted'),
    });
    expect(
      valise(['search', '--password-stdin', 'more', 'locked.7z'], { cwd, input: 'secret\n' }).stdout,
    ).toBe('notes.txt:1:no more\n');
  });

  it('stops a runaway expression on Ctrl+C', async () => {
    const child = spawnForTest(process.execPath, [valiseScript, 'search', '-E', '^(a+)+$', 'endless.zip'], {
      cwd,
    });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([2, null]);
  });

  it('leaves no copy of a nested archive when its reader goes away', async () => {
    const cache = tempFolder();
    const child = spawnForTest(process.execPath, [valiseScript, 'search', 'line', 'loud.zip'], {
      cwd,
      env: { ...process.env, XDG_CACHE_HOME: cache },
    });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    await once(child, 'exit');
    expect(readdirSync(join(cache, 'valise'))).toEqual([]);
  });
});

describe('valise diff', () => {
  it('prints one line for each difference', () => {
    expect(run('diff', 'a.zip', 'b.7z')).toEqual({
      status: 1,
      stdout:
        'added\tempty/\nremoved\tlogs.tar.gz\nadded\tnew\\nline\nchanged\tnotes.txt\nremoved\tphoto.bin\n',
      stderr: '',
    });
    expect(run('diff', '--json', 'b.7z', 'copy').stdout).toBe(
      '{"change":"removed","path":"empty/"}\n{"change":"removed","path":"new\\nline"}\n',
    );
  });

  it('exits as diff does', () => {
    expect(valise(['diff', '--password-stdin', 'locked.7z', 'copy'], { cwd, input: 'secret\n' })).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(run('diff', 'a.zip', 'missing')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('missing: It does not exist.'),
    });
    expect(run('diff', 'locked.7z', 'copy').status).toBe(2);
  });
});
