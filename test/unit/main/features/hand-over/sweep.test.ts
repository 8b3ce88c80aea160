import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { setMark } from '../../../../../src/main/features/hand-over/handover-record';
import { readNotes } from '../../../../../src/main/features/hand-over/rescue-notes';
import { sweepStaging } from '../../../../../src/main/features/hand-over/sweep';
import { readTree, tempFolder, writeTree } from '../../../../support/files';
import { handedOver, HOUR, newRescueFolders, stopWaiting } from './support';

test('what was never handed over goes at once, and nothing is rescued', async () => {
  const [staging, places] = [writeTree({ 'files/a.txt': 'a' }), newRescueFolders()];
  setMark(staging, 'private');
  await sweepStaging(staging, places);
  expect([existsSync(staging), existsSync(places.edits)]).toEqual([false, false]);
});

test('changes are rescued beside earlier rescues, in their folders, and noted', async () => {
  const [staging, places] = [await handedOver(tempFolder()), newRescueFolders()];
  writeTree({ 'a.txt': 'earlier', deep: 'a file' }, places.edits);
  writeTree(
    { 'a.txt': 'edited', 'deep/b.txt': '', 'saved as.txt': 'new', '.a.txt.swp': 'litter' },
    join(staging, 'files'),
  );
  await sweepStaging(staging, places);
  const rescued = { 'a (2).txt': 'edited', 'deep (2)/b.txt': '', 'saved as.txt': 'new' };
  expect(readTree(places.edits)).toEqual({ 'a.txt': 'earlier', deep: 'a file', ...rescued });
  expect(
    readNotes(places.notes)
      .map(({ path }) => path)
      .sort(),
  ).toEqual(Object.keys(rescued).map((path) => join(places.edits, path)));
  expect(existsSync(staging)).toBe(false);
});

test('a save is rescued even if it is dated before the hand-over', async () => {
  const [staging, places] = [await handedOver(tempFolder()), newRescueFolders()];
  writeFileSync(join(staging, 'files/a.txt'), 'z');
  utimesSync(join(staging, 'files/a.txt'), new Date(0), new Date(0));
  await sweepStaging(staging, places);
  expect(readTree(places.edits)).toEqual({ 'a.txt': 'z' });
});

test('many saves leave one copy, until the user changes that copy', async () => {
  const [staging, places] = [await handedOver(tempFolder(), HOUR), newRescueFolders()];
  const sweep = sweepStaging(staging, places);
  const save = async (text: string, expected: object) => {
    writeFileSync(join(staging, 'files/a.txt'), text);
    await expect.poll(() => readTree(places.edits)).toEqual(expected);
  };
  await save('one', { 'a.txt': 'one' });
  await save('second', { 'a.txt': 'second' });
  writeFileSync(join(places.edits, 'a.txt'), 'went on here');
  await save('third', { 'a.txt': 'went on here', 'a (2).txt': 'third' });
  await stopWaiting(staging, sweep);
});

test('a file in folders that an editor made anew is rescued, and known to be decrypted', async () => {
  const [staging, places] = [join(tempFolder(), 'decrypted-abcdef'), newRescueFolders()];
  writeTree({ 'files/a.txt': 'late' }, staging);
  await sweepStaging(staging, places);
  expect(readTree(places.edits)).toEqual({ 'a.txt': 'late' });
  expect(readNotes(places.notes)).toMatchObject([{ isDecrypted: true }]);
});

test('a record without a version vouches for no file, so all are rescued', async () => {
  const places = newRescueFolders();
  const record = { at: Date.now(), patienceMs: HOUR, edits: { since: Date.now(), rescueTo: places.edits } };
  const staging = writeTree({
    'handover.json': JSON.stringify(record),
    'files/a.txt': 'edited',
    'files/deep/b.txt': 'b',
  });
  await sweepStaging(staging, places);
  expect(readTree(places.edits)).toEqual({ 'a.txt': 'edited', 'deep/b.txt': 'b' });
  expect(existsSync(staging)).toBe(false);
});

test('a change that cannot be rescued stays, and the note says where', async () => {
  const staging = await handedOver(tempFolder());
  const places = { ...newRescueFolders(), edits: join(writeTree({ file: '' }), 'file/below') };
  const file = join(staging, 'files/a.txt');
  writeFileSync(file, 'edited');
  await expect(sweepStaging(staging, places)).rejects.toThrow();
  expect(readFileSync(file, 'utf8')).toBe('edited');
  expect(readNotes(places.notes)).toMatchObject([{ path: file }]);
});
