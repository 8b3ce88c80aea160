import { appendFileSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { renameItem } from '../../../../../src/main/archive/disk/rename';
import { failure } from '../../../../../src/main/archive/errors';
import { Editing } from '../../../../../src/main/features/edit/editing';
import { OpenArchives } from '../../../../../src/main/session-worker/open-archives';
import { craftZip } from '../../../../support/craft';
import { rejection } from '../../../../support/engine';
import { writeTempFile } from '../../../../support/files';
import { pathsOf } from '../../../../support/writing';

vi.mock('../../../../../src/main/archive/disk/rename', { spy: true });

async function openForEditing() {
  const path = writeTempFile('a.zip', craftZip([{ name: 'a' }]));
  const archives = new OpenArchives({ token: 't', openOptions: () => ({}), publish: () => undefined });
  await archives.open(path, {});
  onTestFinished(() => archives.close());
  const session = { otherJob: vi.fn(), onClose: onTestFinished };
  const context = { session, archives, signal: new AbortController().signal, send: vi.fn() };
  const editing = Editing.of(session);
  const addFolder = () => editing.change(context, () => ({ kind: 'new-folder', folder: '', name: 'box' }));
  return { path, session, context, editing, addFolder };
}

test('a change that found the archive in use can be put in place later, and then undone', async () => {
  const { path, context, editing, addFolder } = await openForEditing();
  vi.mocked(renameItem).mockRejectedValueOnce(failure('in-use'));
  expect(await addFolder()).toMatchObject({ outcome: 'not-swapped', cause: { code: 'in-use' } });
  expect([await pathsOf(path), editing.historyState.canUndo]).toEqual([['a'], false]);

  expect(await editing.swapAgain(context)).toMatchObject({ outcome: 'changed', made: ['box'] });
  expect([await pathsOf(path), readdirSync(dirname(path))]).toEqual([['a', 'box'], ['a.zip']]);
  await editing.go(context, 'undo');
  expect(await pathsOf(path)).toEqual(['a']);
});

test('it is not put in place over what the other program has saved meanwhile', async () => {
  const { path, context, editing, addFolder } = await openForEditing();
  vi.mocked(renameItem).mockRejectedValueOnce(failure('in-use'));
  await addFolder();
  appendFileSync(path, 'theirs');
  expect(await rejection(editing.swapAgain(context))).toMatchObject({ code: 'archive-changed' });
  expect(readdirSync(dirname(path))).toEqual(['a (edited).zip', 'a.zip']);
});

test('a change waits for a job that started after it', async () => {
  const { path, session, addFolder } = await openForEditing();
  let seenByJob: string[];
  session.otherJob
    .mockReturnValueOnce(undefined)
    .mockImplementationOnce(async () => void (seenByJob = await pathsOf(path)));
  await addFolder();
  expect([seenByJob, await pathsOf(path)]).toEqual([['a'], ['a', 'box']]);
});
