import { access, constants } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { Selection } from '../../shared/ipc/ids';
import { jobText } from '../../shared/text/window';
import { problemOf } from '../archive/errors';
import type { AppWindow } from './app-window';
import { pickFolder } from './pickers';

const folderName = (path: string): string => basename(path) || path;

const pickDestination = (window: AppWindow): Promise<string | undefined> =>
  pickFolder(window, { title: jobText.extractToTitle, buttonLabel: jobText.extractButton });

/** `folder` if Valise may write there, or else another that the user is offered to choose. */
async function writable(window: AppWindow, folder: string | undefined): Promise<string | undefined> {
  if (folder === undefined) return undefined;
  try {
    await access(folder, constants.W_OK);
    return folder;
  } catch (error) {
    if (problemOf(error).code !== 'no-permission') return folder;
    const wantsAnother = await window.board.choose({
      title: jobText.readOnlyFolder(folderName(folder)),
      message: jobText.readOnlyFolderMessage,
      choices: [jobText.chooseFolder],
    });
    return wantsAnother && writable(window, await pickDestination(window));
  }
}

/** `beside` follows the "Extract here" rule in the archive's folder; `chosen` asks for a folder to fill. */
export async function extractSelection(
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
    { title: jobText.extracting(name), failed: jobText.notExtracted(name) },
    async (job) => {
      const report = await session.call('extract', { selection, destination, layout }, job);
      const summarise = report.failures.length > 0 ? jobText.extractedPartly : jobText.extracted;
      return { ...report, summary: summarise(report.files, folderName(destination)) };
    },
  );
}

export async function testSelection(window: AppWindow, selection: Selection): Promise<void> {
  const session = window.archive.sessionOf(selection);
  const name = await session.call('nameSelection', selection);
  await window.board.run({ title: jobText.testing(name), failed: jobText.notTested(name) }, async (job) => {
    const report = await session.call('test', selection, job);
    const summarise = report.failures.length > 0 ? jobText.testedBadly : jobText.tested;
    return { ...report, summary: summarise(report.files) };
  });
}
