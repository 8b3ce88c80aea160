import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { keepCopy } from '../../../../../src/main/features/hand-over/kept-copy';
import { readTree, tempFolder } from '../../../../support/files';

function stagedFile() {
  const [file, folder] = [join(tempFolder(), 'a.txt'), tempFolder()];
  let earlier;
  const save = async (text) => {
    writeFileSync(file, text);
    earlier = await keepCopy(file, { folder, name: 'a.txt', isPrivate: true, earlier });
  };
  return { save, folder, copy: join(folder, 'a.txt') };
}

test('a copy that nobody changed is replaced by the next save', async () => {
  const { save, folder } = stagedFile();
  for (const text of ['one', '', 'three']) await save(text);
  expect(readTree(folder)).toEqual({ 'a.txt': 'three' });
});

test('a copy that was removed is made again', async () => {
  const { save, folder, copy } = stagedFile();
  await save('one');
  rmSync(copy);
  await save('two');
  await save('three');
  expect(readTree(folder)).toEqual({ 'a.txt': 'three' });
});

test('a change made the moment that the copy appears is never replaced', async () => {
  const { save, folder, copy } = stagedFile();
  await save('one');
  const saving = save('two');
  // Blocking for most of each turn lets the change come before the save hears that its rename is done.
  do {
    await nextTurn();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  } while (readFileSync(copy, 'utf8') !== 'two');
  writeFileSync(copy, 'went on here');
  await saving;
  await save('three');
  expect(readTree(folder)).toEqual({ 'a.txt': 'went on here', 'a (2).txt': 'three' });
});

test('a change that keeps the size is never replaced', async () => {
  const { save, folder, copy } = stagedFile();
  await save('one');
  writeFileSync(copy, 'own');
  await save('two');
  expect(readTree(folder)).toEqual({ 'a.txt': 'own', 'a (2).txt': 'two' });
});
