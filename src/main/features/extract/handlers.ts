import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { extractRequests } from '../../../shared/ipc/extract';
import type { Selection } from '../../../shared/ipc/ids';
import { extractText } from '../../../shared/text/extract';
import type { AppWindow } from '../../app/app-window';
import { pickFolder } from '../../app/pickers';
import { canWriteIn } from '../../archive/disk/writable';
import type { Handlers } from '../../ipc/handler';

const folderName = (path: string): string => basename(path) || path;

const pickDestination = (window: AppWindow): Promise<string | undefined> =>
  pickFolder(window, { title: extractText.extractToTitle, buttonLabel: extractText.extractButton });

/** `folder` if Valise may write there, or else another that the user is offered to choose. */
async function writable(window: AppWindow, folder: string | undefined): Promise<string | undefined> {
  if (folder === undefined || !existsSync(folder) || canWriteIn(folder)) return folder;
  const wantsAnother = await window.board.choose({
    title: extractText.readOnlyFolder(folderName(folder)),
    message: extractText.readOnlyFolderMessage,
    choices: [extractText.chooseFolder],
  });
  return wantsAnother && writable(window, await pickDestination(window));
}

/** `beside` follows the "Extract here" rule in the archive's folder; `chosen` asks for a folder to fill. */
async function extractSelection(
  window: AppWindow,
  selection: Selection,
  to: 'beside' | 'chosen',
): Promise<void> {
  const session = window.archive.sessionOf(selection);
  const name = await session.call('nameSelection', selection);
  const wanted = to === 'beside' ? dirname(window.archive.path) : await pickDestination(window);
  const destination = await writable(window, wanted);
  if (destination === undefined) return;
  const layout = to === 'beside' ? 'here' : 'direct';
  await window.board.run(
    { title: extractText.extracting(name), failed: extractText.notExtracted(name) },
    async (job) => {
      const report = await session.call('extract', { selection, destination, layout }, job);
      const summarise = report.failures.length > 0 ? extractText.extractedPartly : extractText.extracted;
      return { ...report, summary: summarise(report.files, folderName(destination)) };
    },
  );
}

async function testSelection(window: AppWindow, selection: Selection): Promise<void> {
  const session = window.archive.sessionOf(selection);
  const name = await session.call('nameSelection', selection);
  await window.board.run(
    { title: extractText.testing(name), failed: extractText.notTested(name) },
    async (job) => {
      const report = await session.call('test', selection, job);
      const summarise = report.failures.length > 0 ? extractText.testedBadly : extractText.tested;
      return { ...report, summary: summarise(report.files) };
    },
  );
}

export const extractHandlers: Handlers<typeof extractRequests> = {
  'extract:start': ({ window }, { selection, to }) => extractSelection(window, selection, to),
  'extract:test': ({ window }, selection) => testSelection(window, selection),
};
