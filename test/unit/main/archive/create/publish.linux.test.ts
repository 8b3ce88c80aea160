import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onSmallDisk } from '../../../../support/confined';
import { extract } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTree } from '../../../../support/files';
import { packTree, run, valise, valiseScript } from '../../../../support/programs';

const noise = (seed: number) => writeTree({ noise: seededBytes(150_000, seed, 'noise') });
const SPLIT = ['--volume-size', '64k', '--on-conflict', 'replace'];

test.each([
  ['a.zip', '', 'a.zip', 'a (2).zip'],
  ['a.zip.001', SPLIT.slice(0, 2).join(' '), 'a.zip.002', 'a (2).zip.001'],
])(
  'if %s cannot be replaced, it stays whole and the new one is kept beside it',
  async (old, options, held, kept) => {
    const [earlier, later] = [noise(1), noise(2)];
    // A mount point cannot be replaced, like a file that is open on Windows.
    const script = `valise create a.zip "$1/." ${options} && mount --bind ${held} ${held} &&
    valise create a.zip "$2/." ${options} --on-conflict replace`;
    const { status, stderr, after } = onSmallDisk('2m', script, [earlier, later]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`/${kept}"`)]);
    expect((await extract(join(after, old))).tree).toEqual(readTree(earlier));
    expect((await extract(join(after, kept))).tree).toEqual(readTree(later));
    expect(readdirSync(after)).toHaveLength(options ? 6 : 2);
  },
);

test.each([1, 3, 4, 5, 6])('a kill at link %i of a replacement leaves a whole set in sight', async (nth) => {
  const [cwd, earlier] = [tempFolder(), noise(1)];
  valise(['create', 'a.zip', `${earlier}/.`, ...SPLIT], { cwd });
  const kill = ['-o', '/dev/null', '-e', `inject=?link,linkat:signal=KILL:when=${nth}`];
  const command = [process.execPath, valiseScript, 'create', 'a.zip', `${noise(2)}/.`, ...SPLIT];
  expect(() => run('strace', [...kill, ...command], { cwd })).toThrow();
  // The first three links put the old parts aside.
  const whole = join(cwd, nth <= 3 ? '' : 'a.zip (replaced)', 'a.zip.001');
  expect((await extract(whole)).tree).toEqual(readTree(earlier));
});

test.each([
  ['create', 'b.zip', 'file'],
  ['convert', 'a.zip', 'b.tar'],
  ['add', 'a.zip', 'other'],
])('%s flushes the archive before it has its name, and the folder after', (...args) => {
  const [cwd, trace] = [writeTree({ file: 'x', other: 'y' }), join(tempFolder(), 'trace')];
  valise(['create', 'a.zip', 'file'], { cwd });
  const calls = 'trace=fsync,?link,linkat,?rename,?renameat,renameat2';
  run('strace', ['-fy', '-o', trace, '-e', calls, process.execPath, valiseScript, ...args], { cwd });
  expect(readFileSync(trace, 'utf8')).toMatch(
    new RegExp(`fsync\\(.*/new\\.[^]*(link|rename).*/new\\.[^]*fsync\\(\\d+<${cwd}>`),
  );
});

test.each([
  ['whole archives', () => readFileSync(packTree('a.tar.gz', { a: '1' }))],
  ['no archives', () => Buffer.from('notes')],
])('replacing takes only the first of numbered files that are %s', (_name, make) => {
  const bytes = make();
  const cwd = writeTree({ 'a.tar.gz.001': bytes, 'a.tar.gz.002': bytes, file: 'x' });
  valise(['create', 'a.tar.gz', 'file', ...SPLIT], { cwd });
  expect(readFileSync(join(cwd, 'a.tar.gz.002'))).toEqual(bytes);
});
