import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { type Direction, History } from '../../../../../src/main/archive/edit/history';
import { scratchRoot } from '../../../../../src/main/archive/runtime';
import { craftZip } from '../../../../support/craft';
import { rejection } from '../../../../support/engine';
import { writeTempFile } from '../../../../support/files';
import { edit, pathsOf, remove } from '../../../../support/writing';

let path: string;
beforeEach(() => void (path = writeTempFile('a.zip', craftZip([...'abcde'].map((name) => ({ name }))))));

const go = (history: History, direction: Direction) => history.go(direction, () => Promise.resolve());
const keptVersions = () =>
  [scratchRoot(), dirname(path)]
    .flatMap((folder) => readdirSync(folder))
    .filter((name) => name.startsWith('.valise'));

async function deleteInTurn(history: History, names: string) {
  const versions = [readFileSync(path)];
  for (const name of names) {
    await edit(path, remove(name), { history });
    versions.push(readFileSync(path));
  }
  return versions;
}

test('undo and redo walk through the very bytes of each version, and nothing stays behind', async () => {
  const history = new History();
  const versions = await deleteInTurn(history, 'abc');
  for (const [direction, steps] of [
    ['undo', [2, 1, 0]],
    ['redo', [1, 2, 3]],
  ] as const) {
    for (const step of steps) {
      await go(history, direction);
      expect(readFileSync(path)).toEqual(versions[step]);
    }
    expect(history.canGo(direction)).toBe(false);
    expect(await rejection(go(history, direction))).toMatchObject({ code: `nothing-to-${direction}` });
  }
  expect(keptVersions()).toHaveLength(3);
  await history.clear();
  expect(keptVersions()).toEqual([]);
});

test('a new change ends what could be redone', async () => {
  const history = new History();
  await deleteInTurn(history, 'ab');
  await go(history, 'undo');
  await deleteInTurn(history, 'e');
  expect([history.canGo('redo'), keptVersions().length, await pathsOf(path)]).toEqual([
    false,
    2,
    ['b', 'c', 'd'],
  ]);
  await history.clear();
});

test.each([
  [{ steps: 2, bytes: Infinity }, 2],
  [{ steps: 9, bytes: 1 }, 1],
])('the oldest versions go beyond %j, but never the last', async (limits, kept) => {
  const history = new History(limits);
  const versions = await deleteInTurn(history, 'abcd');
  expect(keptVersions()).toHaveLength(kept);
  while (history.canGo('undo')) await go(history, 'undo');
  expect(readFileSync(path)).toEqual(versions[4 - kept]);
  await history.clear();
});

test("another program's change is never undone, not even through a later change of ours", async () => {
  const history = new History();
  await deleteInTurn(history, 'ab');
  await go(history, 'undo');
  appendFileSync(path, 'theirs');
  expect([history.canGo('undo'), history.canGo('redo')]).toEqual([false, false]);
  expect(await rejection(go(history, 'undo'))).toMatchObject({ code: 'archive-changed' });

  const [theirs] = await deleteInTurn(history, 'e');
  await go(history, 'undo');
  expect([readFileSync(path), history.canGo('undo')]).toEqual([theirs, false]);
  await history.clear();
});
