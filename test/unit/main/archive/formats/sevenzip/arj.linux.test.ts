import { chmodSync, linkSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { codes, extract } from '../../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTree } from '../../../../../support/files';
import { run, valise } from '../../../../../support/programs';

it('restores the times, modes and links of an ARJ from Unix', () => {
  const farAway = `d/${'long'.repeat(20)}`;
  const tree = { 'd/run': 'text', near: { link: 'd/run' }, far: { link: farAway } };
  const [cwd, archive, out] = [writeTree(tree), join(tempFolder(), 'a.arj'), tempFolder()];
  chmodSync(join(cwd, 'd/run'), 0o700);
  utimesSync(join(cwd, 'd/run'), 1_591_012_801, 1_591_012_801);
  linkSync(join(cwd, 'd/run'), join(cwd, 'twin'));
  run('mkfifo', ['pipe'], { cwd });
  run('arj', ['a', '-a1', '-r', archive, '.'], { cwd });

  const { status, stderr } = valise(['extract', archive, '--to', out], {
    env: { ...process.env, TZ: 'Asia/Tokyo' },
  });
  expect(status).toBe(0);
  expect(stderr).toContain('pipe');
  expect(readTree(out)).toEqual({ ...tree, twin: 'text' });
  expect(statSync(join(out, 'd/run'))).toMatchObject({
    mode: 0o100700,
    mtimeMs: 1_591_012_801_000,
    nlink: 2,
  });
});

it('says of each volume that it is one, and gives the files that lie whole in it', async () => {
  const tree = Object.fromEntries([1, 2, 3].map((seed) => [seed, seededBytes(20_000, seed, 'noise')]));
  const folder = tempFolder();
  run('arj', ['a', '-v25k', '-y', join(folder, 'a.arj'), '1', '2', '3'], { cwd: writeTree(tree) });
  for (const [name, whole] of [
    ['a.arj', ['1']],
    ['a.a01', []],
    ['a.a02', []],
  ]) {
    const { failures, tree } = await extract(join(folder, name));
    expect([new Set(codes(failures)), Object.keys(tree)]).toEqual([new Set(['arj-volumes']), whole]);
  }
});
