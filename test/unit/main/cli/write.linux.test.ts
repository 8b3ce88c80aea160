import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { extract, rejection } from '../../../support/engine';
import { seededBytes, writeTree } from '../../../support/files';
import { packTree, valise, valiseScript } from '../../../support/programs';
import { entriesOf, pathsOf, withPassword } from '../../../support/writing';

/** Root reads anything, unless it gives up the right to. */
function valiseAsMortal(args: string[], cwd: string) {
  const mortal = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];
  const [program, ...rest] = [...mortal, process.execPath, valiseScript, ...args];
  return spawnSync(program, rest, { cwd, encoding: 'utf8' });
}

describe('create', () => {
  test('takes the format from the extension and prints what it made', async () => {
    const cwd = writeTree({ 'docs/a': 'a', '-b': 'b' });
    expect(valise(['create', 'out.tgz', '--', 'docs', '-b'], { cwd })).toEqual({
      status: 0,
      stdout: `${join(cwd, 'out.tgz')}\n`,
      stderr: '',
    });
    expect(readFileSync(join(cwd, 'out.tgz')).readUInt16BE(0)).toBe(0x1f8b);
    expect((await extract(join(cwd, 'out.tgz'))).tree).toEqual({ 'docs/a': 'a', '-b': 'b' });
  });

  test('offers what the dialog does', async () => {
    const cwd = writeTree({
      'a/.gitignore': 'x',
      'a/x': '',
      'a/Thumbs.db': '',
      b: seededBytes(70_000, 1, 'noise'),
      out: null,
    });
    const options =
      '--each --format 7z --level fast --password-stdin --hide-names --volume-size 64k --gitignore --keep-clutter';
    expect(
      valise(['create', 'out', 'a', 'b', ...options.split(' ')], { cwd, input: 'secret\n' }).status,
    ).toBe(0);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['a.7z.001', 'b.7z.001', 'b.7z.002']);
    const path = join(cwd, 'out/a.7z.001');
    expect(await rejection(pathsOf(path))).toMatchObject({ code: 'password-needed' });
    expect(await pathsOf(path, withPassword('secret'))).toEqual(['a', 'a/.gitignore', 'a/Thumbs.db']);
  });

  test('replaces a file only when told to', async () => {
    const cwd = writeTree({ a: 'a', 'out.zip': 'mine' });
    expect(valise(['create', 'out.zip', 'a'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('already exists'),
    });
    expect(readFileSync(join(cwd, 'out.zip'), 'utf8')).toBe('mine');
    expect(valise(['create', 'out.zip', 'a', '--on-conflict', 'replace'], { cwd }).status).toBe(0);
    expect(await pathsOf(join(cwd, 'out.zip'))).toEqual(['a']);
  });

  test.each(['zip', '7z', 'tar'])(
    'names each unreadable input of a %s, fails, and replaces nothing',
    async (type) => {
      const cwd = writeTree({
        'in/ok': 'ok',
        'in/small': 's',
        'in/large': seededBytes(1_100_000),
        'in/shut/x': '',
        top: '',
        [`out.${type}`]: 'mine',
      });
      const unreadable = ['in/small', 'in/large', 'in/shut', 'top'].map((name) => join(cwd, name));
      for (const path of unreadable) chmodSync(path, 0);
      const { status, stderr } = valiseAsMortal(
        ['create', `out.${type}`, 'in', 'top', '--on-conflict', 'replace'],
        cwd,
      );
      expect(status).toBe(1);
      for (const path of unreadable) expect(stderr).toContain(`${path}: Permission to read it was denied`);
      expect(readFileSync(join(cwd, `out.${type}`), 'utf8')).toBe('mine');
      expect((await extract(join(cwd, `out (incomplete).${type}`))).tree).toEqual({ 'in/ok': 'ok' });
    },
  );

  test.each([
    ['out.rar a', 2, 'does not end in a format'],
    ['out.zip', 2, 'missing required argument'],
    ['out.tar a --password-stdin', 2, 'cannot have a password'],
    ['out.zip a --password-stdin --hide-names', 2, 'only in a 7z'],
    ['out.zip a --encrypt', 2, 'needs --password-stdin'],
    ['out.zip a --volume-size 10', 2, 'at least 64K'],
    ['out.zip a typo', 1, 'typo: It does not exist'],
    ['nowhere/out.zip a', 1, 'nowhere: It does not exist'],
  ])('"%s" exits with %i and writes nothing', (args, status, message) => {
    const cwd = writeTree({ a: 'a' });
    expect(valise(['create', ...args.split(' ')], { cwd, input: 'secret' })).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(cwd)).toEqual(['a']);
  });
});

describe('convert', () => {
  const convert = (out: string, input: string, ...options: string[]) => {
    const source = packTree('in.7z', { a: 'a' }, ['-psecret', '-mhe=on']);
    const path = join(source, '..', out);
    return { path, ...valise(['convert', source, path, '--password-stdin', ...options], { input }) };
  };

  test('keeps the password where the format can', async () => {
    const { path, status, stderr } = convert('out.zip', 'secret');
    expect([status, stderr]).toEqual([0, expect.stringContaining('shows them without the password')]);
    expect(await entriesOf(path)).toMatchObject([{ encrypted: true }]);
    expect((await extract(path, withPassword('secret'))).tree).toEqual({ a: 'a' });
  });

  test('can set another, and keeps names hidden', async () => {
    const { path } = convert('out.7z', 'secret\nother\n', '--encrypt');
    expect(await rejection(pathsOf(path))).toMatchObject({ code: 'password-needed' });
    expect((await extract(path, withPassword('other'))).tree).toEqual({ a: 'a' });
  });

  test.each([['out.tar.zst'], ['out.zip', '--decrypt']])(
    'says that %s has lost the password',
    async (out, ...options) => {
      const { path, status, stderr } = convert(out, 'secret', ...options);
      expect([status, stderr]).toEqual([0, expect.stringContaining('anyone can read it')]);
      expect((await extract(path)).tree).toEqual({ a: 'a' });
    },
  );
});
