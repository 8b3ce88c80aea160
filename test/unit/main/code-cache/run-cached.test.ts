import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { runCached } from '../../../../src/main/code-cache/run-cached';
import { tempFolder, writeTempFile } from '../../../support/files';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** What the bundle said, and whether it had to save a new cache. */
function run(bundle: string, cacheFolder: string) {
  const said = vi.fn();
  runCached(bundle, cacheFolder, said);
  const saves = vi.getTimerCount() > 0;
  vi.runAllTimers();
  return [said.mock.calls[0][0], saves];
}

test('a cache is used again until the source changes, even to one of the same length', () => {
  const [bundle, folder] = [writeTempFile('app.cjs', 'require("öne")'), join(tempFolder(), 'new')];
  expect(run(bundle, folder)).toEqual(['öne', true]);
  expect(run(bundle, folder)).toEqual(['öne', false]);
  writeFileSync(bundle, 'require("twö")');
  expect(run(bundle, folder)).toEqual(['twö', true]);
});

test('a damaged or cut cache is replaced', () => {
  const [bundle, folder] = [writeTempFile('app.cjs', 'require("parcel")'), tempFolder()];
  const file = join(folder, 'app.cjs.cache');
  run(bundle, folder);
  const whole = readFileSync(file, 'latin1');
  for (const damaged of [whole.replace('parcel', 'pencil'), whole.slice(0, -8), '']) {
    writeFileSync(file, damaged, 'latin1');
    expect(run(bundle, folder)).toEqual(['parcel', true]);
  }
});

test('a cache that cannot be saved does no harm', () => {
  const bundle = writeTempFile('app.cjs', 'require("parcel")');
  expect(run(bundle, join(bundle, 'below a file'))).toEqual(['parcel', true]);
});
