import iconv from 'iconv-lite';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { craftTar, craftZip } from '../../../support/craft';
import { readTree, tempFolder, writeTempFile, writeTree } from '../../../support/files';
import { packTree, valise, valiseScript } from '../../../support/programs';
import { spawnForTest } from '../../../support/spawn-for-test';

const tree = { 'docs/a.txt': 'first', 'docs/sub/b.txt': 'second', 'c.txt': 'third' };
const hostile = 'a\x1b[2J\n\u202etxt.exe';

describe('list', () => {
  const tar = () =>
    writeTempFile(
      'a.tar',
      craftTar([
        { name: 'd/', flag: '5' },
        { name: 'd/f', data: 'abc' },
        { name: 'l', flag: '2', link: 'd/f' },
      ]),
    );

  it('prints size, local time and path', () => {
    const { stdout } = valise(['list', tar()], { env: { ...process.env, TZ: 'Asia/Tokyo' } });
    expect(stdout.split('\n').slice(0, 2)).toEqual([
      '           -  2023-11-15 07:13  d/',
      '           3  2023-11-15 07:13  d/f',
    ]);
  });

  it('prints one JSON object a line', () => {
    const modified = '2023-11-14T22:13:20.000Z';
    expect(
      valise(['list', tar(), '--json'])
        .stdout.trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { path: 'd', type: 'directory', size: 0, modified },
      { path: 'd/f', type: 'file', size: 3, modified },
      { path: 'l', type: 'symlink', size: 3, modified },
    ]);
  });

  it('escapes control and right-to-left characters everywhere', () => {
    const path = writeTempFile('a.zip', craftZip([{ name: hostile, data: 'x', stated: { crc: 1 } }]));
    const json = valise(['list', path, '--json']).stdout;
    expect(valise(['list', path]).stdout).toContain('a\\u001b[2J\\n\\u202etxt.exe');
    expect(valise(['test', path]).stderr).toContain('a\\u001b[2J\\n\\u202etxt.exe');
    expect(json).toMatch(/^[ -~]+\n$/);
    expect(JSON.parse(json).path).toBe(hostile);
  });

  it('says when names are a guess, and takes --encoding in any spelling', () => {
    const path = writeTempFile('a.zip', craftZip([{ name: iconv.encode('Договор аренды', 'cp866') }]));
    expect(valise(['list', path])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/is a guess.*--encoding/),
    });
    expect(valise(['list', path, '--encoding', 'ibm866'])).toMatchObject({
      stdout: expect.stringContaining('Договор аренды'),
      stderr: '',
    });
  });
});

describe('extract', () => {
  it('takes files and folders by path, and fails for one that is not there', () => {
    const to = join(tempFolder(), 'new');
    const { status, stderr } = valise([
      'extract',
      packTree('a.tgz', tree),
      'docs/sub/',
      'c.txt',
      'doc',
      '--to',
      to,
    ]);
    expect(readTree(to)).toEqual({ 'docs/sub/b.txt': 'second', 'c.txt': 'third' });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^valise: doc: The archive has no such entry/),
    ]);
  });

  it('follows the "Extract here" rule in the current folder, and prints the result', () => {
    const cwd = tempFolder();
    expect(valise(['extract', packTree('set.7z', tree)], { cwd })).toEqual({
      status: 0,
      stdout: `${join(cwd, 'set')}\n`,
      stderr: '',
    });
    expect(readTree(join(cwd, 'set'))).toEqual(tree);
  });

  it('keeps both when it cannot ask, which is a notice and no failure', () => {
    const to = writeTree({ a: 'mine' });
    expect(valise(['extract', packTree('a.zip', { a: 'new' }), '--to', to])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a (2)'),
    });
    expect(readTree(to)).toEqual({ a: 'mine', 'a (2)': 'new' });
  });

  it('reads a password from standard input', () => {
    const [path, to] = [packTree('a.7z', tree, ['-p pä ss ', '-mhe']), tempFolder()];
    expect(valise(['extract', path, '--to', to])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--password-stdin'),
    });
    expect(valise(['extract', path, '--to', to, '--password-stdin'], { input: 'no\n' }).stderr).toContain(
      'password is wrong',
    );
    expect(valise(['extract', path, '--to', to, '--password-stdin'], { input: ' pä ss \r\n' }).status).toBe(
      0,
    );
    expect(readTree(to)).toEqual(tree);
  });

  it('asks on a terminal, without showing the password', async () => {
    const to = writeTree({ a: 'mine', b: 'mine', c: 'mine' });
    const env = {
      ...process.env,
      NODE: process.execPath,
      CLI: valiseScript,
      TO: to,
      ZIP: packTree('a.zip', { a: '1', b: '2', c: '3' }, ['-psecret']),
    };
    const terminal = spawnForTest(
      'script',
      ['-qec', '"$NODE" "$CLI" extract "$ZIP" --to "$TO"', '/dev/null'],
      {
        env,
      },
    );
    const dialogue = [
      ['"a" exists', 's'],
      ['"b" exists', 'R'],
      ['Password for a.zip', 'guess'],
      ['Wrong password', 'secret'],
    ];
    let screen = '';
    terminal.stdout.on('data', (text) => {
      screen += text;
      if (dialogue[0] && screen.includes(dialogue[0][0])) terminal.stdin.write(`${dialogue.shift()[1]}\r`);
    });
    expect(await once(terminal, 'close')).toEqual([0, null]);
    expect(screen).not.toContain('secret');
    expect(readTree(to)).toEqual({ a: 'mine', b: '2', c: '3' });
  });
});

it('tests without writing, and names each bad file', () => {
  const cwd = tempFolder();
  const bad = writeTempFile(
    'a.zip',
    craftZip([
      { name: 'good', data: 'x' },
      { name: 'bad', data: 'x', stated: { crc: 1 } },
    ]),
  );
  expect(valise(['test', packTree('a.zip', tree)], { cwd })).toEqual({
    status: 0,
    stdout: 'OK: 3 files verified\n',
    stderr: '',
  });
  expect(valise(['test', bad], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^valise: bad: .*checksum/),
  });
  expect(readTree(cwd)).toEqual({});
});

it.each([
  [['--help'], 0],
  [['--version'], 0],
  [['list', 'missing.zip'], 1],
  [['list', '.'], 1],
  [['list'], 2],
  [['list', 'a.zip', '--frobnicate'], 2],
  [['list', 'a.zip', '--encoding', 'klingon'], 2],
  [['extract', 'a.zip', '--on-conflict', 'maybe'], 2],
])('exits after %j with %i', (args, status) => {
  const result = valise(args, { cwd: tempFolder() });
  expect(result.status).toBe(status);
  expect(status === 0 ? result.stdout : result.stderr).not.toBe('');
});
