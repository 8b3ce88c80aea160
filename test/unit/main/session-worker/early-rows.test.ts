import { setImmediate } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { collect } from '../../../../src/main/archive/io/chunks';
import { Pacer } from '../../../../src/main/archive/io/pacer';
import { OpenArchives } from '../../../../src/main/session-worker/open-archives';
import { list } from '../../../../src/main/session-worker/rows';
import { appleDouble, craftZip, type CraftedZipEntry } from '../../../support/craft';
import { rejection } from '../../../support/engine';
import { writeTempFile } from '../../../support/files';

const COUNT = 8000;
const { signal } = new AbortController();
const filler = (folder: string) =>
  Array.from({ length: COUNT }, (_, at) => ({ name: `${folder}file ${at}`, data: 'x', stored: true }));

// The scan then pauses after every few records, and the test decides when it counts as slow.
beforeEach(() => {
  vi.spyOn(Pacer.prototype, 'isDue').mockReturnValue(true);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function openEarly(entries: CraftedZipEntry[]) {
  let state;
  const archives = new OpenArchives({
    token: '0123456789ab',
    openOptions: () => ({}),
    publish: (next) => (state = next),
  });
  onTestFinished(() => archives.close());
  void archives.open(writeTempFile('large.zip', craftZip(entries)), {});
  while (!state) {
    await setImmediate();
    vi.advanceTimersToNextTimer();
  }
  const { root } = state.summary;
  const show = (more = {}) =>
    list(
      archives,
      { folder: root, sort: { column: 'name', descending: false }, filter: '', ...more },
      signal,
    );
  const first = await show({ entersLoneFolder: true });
  expect(first.listing.archive.scanning).toBeLessThan(0.5);
  return { archives, first, show, complete: archives.nodeOf(root).browsed.complete };
}

const names = ({ page }) => page.rows.map(({ name }) => name);

test('rows show before the directory is read, and only under their final names', async () => {
  const { first, show, complete } = await openEarly([
    { name: iconv.encode('日本語のファイル.txt', 'shift_jis'), data: 'a' },
    { name: '__MACOSX/._cafe', data: appleDouble },
    { name: 'cafe\u0301', data: 'b' },
    ...filler('many/'),
    { name: 'last', data: 'c' },
  ]);
  expect(names(first)).toEqual(['many', 'café']);
  await complete;
  const final = await show({ carry: { listing: first.listing.id, ranges: [[1, 2]] } });
  expect(names(final)).toEqual(['many', 'café', 'last', '日本語のファイル.txt']);
  expect(final.selected).toEqual([[1, 2]]);
  expect(final.listing.archive).toMatchObject({ scanning: undefined, files: COUNT + 3 });
});

test.each([
  ['everything is in it', { name: '__MACOSX/top/._file 1', data: appleDouble }, 'top'],
  ['more comes later', { name: 'top2/last' }, ''],
])('the first folder is entered for good or not at all, when %s', async (_case, last, path) => {
  const { first, show, complete } = await openEarly([{ name: './top/' }, ...filler('top/'), last]);
  expect(first.listing.path).toBe(path);
  await complete;
  expect((await show({ entersLoneFolder: true })).listing.path).toBe(path);
});

test('an empty file that proves to be a folder ends as that folder alone', async () => {
  const { first, show, complete } = await openEarly([
    { name: 'odd' },
    ...filler('many/'),
    { name: 'odd/in' },
  ]);
  expect(first.page.rows.at(-1)).toMatchObject({ name: 'odd', type: 'file' });
  await complete;
  const final = await show();
  expect(final.page.rows).toMatchObject([{ name: 'many' }, { name: 'odd', type: 'directory' }]);
  expect(final.listing.archive.files).toBe(COUNT + 1);
});

test('Select All takes in the rows that are found later, and other selections do not', async () => {
  const { archives, first, show } = await openEarly(filler(''));
  const allButFirst = { listing: first.listing.id, ranges: [[1, first.listing.count]] };
  const [all, some] = await Promise.all([
    archives.resolve({ ...allButFirst, withLaterRows: true }, signal),
    archives.resolve(allButFirst, signal),
  ]);
  expect(all.entries).toHaveLength(COUNT - 1);
  expect(some.entries).toHaveLength(first.listing.count - 1);
  expect((await show({ carry: { ...allButFirst, withLaterRows: true } })).selected).toEqual([[1, COUNT]]);
});

test('a folder that is picked early holds all its files', async () => {
  const { archives, first } = await openEarly([{ name: 'other' }, ...filler('many/')]);
  const { entries } = await archives.resolve({ entries: [first.page.rows[0].id] }, signal);
  expect(entries).toHaveLength(COUNT);
});

test.each([1, 20])('an early row is not read if %i later entries share its data', async (count) => {
  const shared = { data: 'shared', stated: { offset: 0 } };
  const twins = Array.from({ length: count }, (_, at) => ({ name: `twin ${at}`, ...shared }));
  const { archives, first } = await openEarly([{ name: 'first', ...shared }, ...filler('many/'), ...twins]);
  const reading = collect(archives.entry(first.page.rows[1].id).open(), 100);
  expect(await rejection(reading)).toMatchObject({ code: 'overlapping-entries' });
});
