import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { craftTar, craftZip } from '../../../support/craft';
import { extract } from '../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../support/files';
import { mountsIn } from '../../../support/mounts';
import { packTree, run, valise, valiseScript } from '../../../support/programs';

const TREE = {
  'top/large.txt': seededBytes(700_000).toString(),
  'top/deep/é #1.txt': 'accented',
  'top/link': { link: 'deep/é #1.txt' },
  'top/empty': null,
  'nothing.txt': '',
};

async function mount(archive: string, { folder = join(tempFolder(), 'mount'), password = '' } = {}) {
  const child = spawn(process.execPath, [valiseScript, 'mount', archive, folder, '--password-stdin']);
  child.stdin.end(password);
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]).then(([[status], stderr]) => ({
    status,
    stderr,
  }));
  const stop = (signal: NodeJS.Signals = 'SIGINT') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => void (await stop()));
  const said = await Promise.race([once(child.stdout, 'data'), ended.then(({ stderr }) => stderr)]);
  expect(String(said)).toBe(`${folder}\n`);
  return { folder, stop, ended };
}

test.each(['a.zip', 'a.7z', 'a.tar', 'a.tar.gz'])(
  '%s shows whole, read-only, until it is interrupted',
  async (name) => {
    const { folder, stop } = await mount(packTree(name, TREE));
    expect(readTree(folder)).toEqual(TREE);
    expect(() => writeFileSync(join(folder, 'nothing.txt'), 'x')).toThrow('EROFS');
    expect(await stop()).toEqual({ status: 0, stderr: '' });
    expect(existsSync(folder)).toBe(false);
  },
);

test('a copy keeps times and modes, and never a set-ID bit', async () => {
  const source = writeTree({ 'folder/run': 'x' });
  run('chmod', ['4750', join(source, 'folder/run')]);
  run('touch', ['-d', '1969-07-20 20:17:40Z', join(source, 'folder/run'), join(source, 'folder')]);
  const { folder } = await mount(packTree('a.tar', source, ['--format', 'pax']));
  const copy = join(tempFolder(), 'copy');
  run('cp', ['-a', join(folder, 'folder'), copy]);
  expect(statSync(join(copy, 'run')).mode & 0o7777).toBe(0o750);
  for (const path of [copy, join(copy, 'run')])
    expect(statSync(path).mtime).toEqual(new Date('1969-07-20T20:17:40Z'));
});

test('a folder lists every name, however many replies that takes', async () => {
  const names = Array.from({ length: 3000 }, (_, index) => `file ${index}`);
  const { folder } = await mount(writeTempFile('a.zip', craftZip(names.map((name) => ({ name })))));
  expect(readdirSync(folder).sort()).toEqual(names.sort());
});

test('a file whose size is not stated has its true one', async () => {
  const { folder } = await mount(
    writeTempFile('lone.bz2', run('bzip2', [], { input: TREE['top/large.txt'] })),
  );
  expect(statSync(join(folder, 'lone')).size).toBe(TREE['top/large.txt'].length);
  expect(readTree(folder)).toEqual({ lone: TREE['top/large.txt'] });
});

test('a damaged file fails before its last byte, is named, and spares the others', async () => {
  const data = seededBytes(600_000);
  const entries = [
    { name: 'bad.txt', data, stated: { crc: 1 } },
    { name: 'not empty.txt', data, stated: { size: 0 } },
    { name: 'good.txt', data: 'good' },
  ];
  const { folder, stop } = await mount(writeTempFile('a.zip', craftZip(entries)));
  const file = openSync(join(folder, 'bad.txt'), 'r');
  expect(() => readSync(file, Buffer.alloc(1), 0, 1, data.length - 1)).toThrow('EIO');
  closeSync(file);
  for (const name of ['bad.txt', 'not empty.txt'])
    expect(() => readFileSync(join(folder, name))).toThrow('EIO');
  expect(readFileSync(join(folder, 'good.txt'), 'utf8')).toBe('good');
  expect(await stop()).toEqual({
    status: 1,
    stderr: expect.stringMatching(/bad\.txt: [^]*not empty\.txt: /),
  });
});

test('links that lead outside and devices are left out and said, and hard links have their contents', async () => {
  const tar = craftTar([
    { name: 'a.txt', data: 'a' },
    { name: 'hard', flag: '1', link: 'a.txt' },
    { name: 'absolute', flag: '2', link: '/outside' },
    { name: 'deep/up', flag: '2', link: '..' },
    { name: 'through', flag: '2', link: 'deep/up/..' },
    { name: 'device', flag: '3' },
  ]);
  const { folder, stop } = await mount(writeTempFile('a.tar.gz', run('gzip', [], { input: tar })));
  expect(readTree(folder)).toEqual({ 'a.txt': 'a', hard: 'a', 'deep/up': { link: '..' } });
  const { status, stderr } = await stop();
  expect([status, stderr.match(/(?<=notice: )\w+/g).sort()]).toEqual([0, ['absolute', 'device', 'through']]);
});

test('whatever the names, it shows what extracting gives', async () => {
  const part = fc.constantFrom('a', 'b', 'a (2)', '..', 'é', 'x'.repeat(300), 'new\nline', 'nul\0');
  const names = fc.sample(fc.array(part, { minLength: 1, maxLength: 3 }), 60).map((parts) => parts.join('/'));
  const archive = writeTempFile(
    'a.zip',
    craftZip(names.map((name, index) => ({ name, data: `file ${index}` }))),
  );
  expect(readTree((await mount(archive)).folder)).toEqual((await extract(archive)).tree);
});

test('the password is checked before anything is mounted', async () => {
  const archive = packTree('a.zip', TREE, ['-psesame', '-mem=AES256']);
  const folder = tempFolder();
  expect(valise(['mount', archive, folder, '--password-stdin'], { input: 'wrong' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('password is wrong'),
  });
  await mount(archive, { folder, password: 'sesame' });
  expect(readTree(folder)).toEqual(TREE);
});

test('it refuses to hide files, and says what it needs', () => {
  const archive = packTree('a.zip', TREE);
  expect(valise(['mount', archive, writeTree({ mine: '' })])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not empty'),
  });
  const withoutFuse = valise(['mount', archive, tempFolder()], {
    env: { ...process.env, PATH: tempFolder() },
  });
  expect(withoutFuse).toMatchObject({ status: 1, stderr: expect.stringContaining('fuse3') });
});

test('a kill fails readers at once, and the next mount clears what it left', async () => {
  const [archive, folder] = [packTree('a.zip', TREE), tempFolder()];
  await (await mount(archive, { folder })).stop('SIGKILL');
  expect(() => readdirSync(folder)).toThrow('ENOTCONN');
  const { ended } = await mount(archive, { folder });
  expect(readTree(folder)).toEqual(TREE);

  run('fusermount3', ['-u', '-z', folder]);
  expect(await ended).toEqual({ status: 0, stderr: '' });
  expect(mountsIn(folder)).toEqual([]);
});

test('an interrupt ends it even while a file is open', async () => {
  const { folder, stop } = await mount(packTree('a.7z', TREE));
  const file = openSync(join(folder, 'top/large.txt'), 'r');
  expect((await stop()).status).toBe(0);
  expect(() => readSync(file, Buffer.alloc(1))).toThrow();
  expect(() => closeSync(file)).toThrow('ENOTCONN');
  expect(mountsIn(folder)).toEqual([]);
});
