import { dirname, join } from 'node:path';
import { shell } from 'electron';
import type { LeftoverKind } from '../../../shared/extraction';
import type { ExtractChoices, ExtractProposal, extractRequests } from '../../../shared/ipc/extract';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { castsDoubt } from '../../../shared/problem';
import { extractText } from '../../../shared/text/extract';
import type { AppWindow } from '../../app/app-window';
import type { Handlers } from '../../ipc/handler';
import { extractionOutcome } from '../../jobs/extraction-outcome';
import type { Job, JobOutcome } from '../../jobs/job';
import { leftoverActions } from '../../jobs/leftover-actions';
import { stores } from '../../stores/stores';
import { pickDestination, recentDestinations, rememberDestination, writable } from './destinations';
import type { ExtractRequest } from './operations';

async function runExtraction(window: AppWindow, request: ExtractRequest): Promise<JobOutcome | undefined> {
  const session = window.archive.sessionOf(request.selection);
  const name = await session.call('nameSelection', request.selection);
  const retry = (): Promise<unknown> => runExtraction(window, request);
  return window.board.run(
    { title: extractText.extracting(name), failed: extractText.notExtracted(name), retry },
    async (job) => {
      const { report, nested } = await session.call('extract', request, job);
      const { leftovers, failures } = report;
      const source = {
        leftovers,
        extract: (kind: LeftoverKind, later: Job) =>
          session.call('extractLeftovers', { nested, leftovers, kind }, later),
      };
      const actions = leftoverActions(window.board, [source], failures.length > 0);
      return { ...extractionOutcome(report, name, request.destination), actions };
    },
  );
}

async function start(window: AppWindow, selection: Selection, to: 'beside' | 'chosen'): Promise<void> {
  // A selection that is not this window's is refused before anything is asked.
  await window.archive.sessionOf(selection).call('nameSelection', selection);
  const wanted = to === 'beside' ? dirname(window.archive.path) : await pickDestination(window);
  const destination = await writable(window, wanted);
  if (destination !== undefined)
    await runExtraction(window, { selection, destination, layout: to === 'beside' ? 'here' : 'direct' });
}

async function propose(window: AppWindow, root: EntryId): Promise<ExtractProposal> {
  const newFolderName = await window.archive.sessionOf(root).call('nameNewFolder', { entries: [root] });
  const folders = new Set([...(await recentDestinations()), dirname(window.archive.path)]);
  return {
    folders: [...folders].map((folder) => window.paths.grant(folder)),
    newFolderName,
    showsResult: stores.destinations.value.showsResult,
  };
}

async function extractWithChoices(window: AppWindow, choices: ExtractChoices): Promise<void> {
  const { selection, inNewFolder, keepsFolders, showsResult } = choices;
  const newFolderName = await window.archive.sessionOf(selection).call('nameNewFolder', selection);
  const folder = await writable(window, window.paths.resolve(choices.folder));
  if (folder === undefined) return;
  rememberDestination(folder, showsResult);
  const destination = inNewFolder ? join(folder, newFolderName) : folder;
  const outcome = await runExtraction(window, {
    selection,
    destination,
    layout: keepsFolders ? 'direct' : 'flat',
  });
  if (showsResult && outcome?.results?.[0]) shell.showItemInFolder(outcome.results[0]);
}

async function test(window: AppWindow, selection: Selection): Promise<readonly string[] | undefined> {
  const session = window.archive.sessionOf(selection);
  const name = await session.call('nameSelection', selection);
  let failedPaths: readonly string[] | undefined;
  await window.board.run(
    { title: extractText.testing(name), failed: extractText.notTested(name) },
    async (job) => {
      const report = await session.call('test', selection, job);
      failedPaths = report.failedPaths;
      const summarise = report.failures.length > 0 ? extractText.testedBadly : extractText.tested;
      return { ...report, summary: summarise(report.files), isWarning: report.notices.some(castsDoubt) };
    },
  );
  return failedPaths;
}

export const extractHandlers: Handlers<typeof extractRequests> = {
  'extract:start': ({ window }, { selection, to }) => start(window, selection, to),
  'extract:propose': ({ window }, root) => propose(window, root),
  'extract:choose-folder': async ({ window }, near) => {
    const folder = await pickDestination(window, near && window.paths.resolve(near));
    return folder === undefined ? undefined : window.paths.grant(folder);
  },
  'extract:start-with-choices': ({ window }, choices) => extractWithChoices(window, choices),
  'extract:test': ({ window }, selection) => test(window, selection),
};
