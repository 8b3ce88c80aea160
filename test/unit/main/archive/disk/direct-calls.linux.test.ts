import { closeSync, lstatSync, openSync, readFileSync, symlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import {
  copyDirectly,
  makeFolderDirectly,
  setTimeDirectly,
  writeDirectly,
} from '../../../../../src/main/archive/disk/direct-calls';
import { readTree, tempFolder, writeTree } from '../../../../support/files';

const plain = { mode: 0o644, modified: undefined };

function opened(path: string, flags: string) {
  const descriptor = openSync(path, flags);
  onTestFinished(() => closeSync(descriptor));
  return descriptor;
}

// The library is loaded only after a number of calls.
beforeAll(() => {
  for (let count = 0; count < 200; count++) makeFolderDirectly('/');
});

test.each([0, -1_500, 1_234_567_890_123, 2 ** 32 * 1000 + 5])(
  'keeps the time %d, and the mode',
  (modified) => {
    const [file, folder] = ['é 日本', 'folder'].map((name) => join(tempFolder(), name));
    expect(writeDirectly(file, { mode: 0o500, modified }, Buffer.from('text'))).toBe(true);
    expect([makeFolderDirectly(folder), setTimeDirectly(folder, modified)]).toEqual([true, true]);
    expect([readFileSync(file, 'utf8'), lstatSync(file).mode & 0o777]).toEqual(['text', 0o500]);
    for (const path of [file, folder])
      expect(lstatSync(path, { bigint: true }).mtimeNs).toBe(BigInt(modified) * 1_000_000n);
  },
);

test('touches nothing that is there, also through a link', () => {
  const folder = writeTree({ mine: 'mine' });
  const [mine, link] = ['mine', 'link'].map((name) => join(folder, name));
  symlinkSync('mine', link);
  for (const path of [mine, link]) {
    expect(writeDirectly(path, plain, Buffer.from('new'))).toBe(false);
    expect(copyDirectly(path, plain, opened(mine, 'r'), 0, 1)).toBe(false);
    expect(makeFolderDirectly(path)).toBe(false);
  }
  expect([setTimeDirectly(link, 1000), lstatSync(mine).mtimeMs === 1000]).toEqual([true, false]);
  expect(readTree(folder)).toEqual({ mine: 'mine', link: { link: 'mine' } });
});

test('copies from past 4 GiB, and leaves no file of a range that is cut short', () => {
  const source = opened(join(tempFolder(), 'sparse'), 'w+');
  writeSync(source, 'abcdef', 5 * 2 ** 30);
  const folder = tempFolder();
  expect(copyDirectly(join(folder, 'whole'), plain, source, 5 * 2 ** 30 + 1, 4)).toBe(true);
  expect(copyDirectly(join(folder, 'cut'), plain, source, 5 * 2 ** 30 + 1, 6)).toBe(false);
  expect(readTree(folder)).toEqual({ whole: 'bcde' });
});
