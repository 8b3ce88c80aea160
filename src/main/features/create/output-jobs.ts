import { basename, join } from 'node:path';
import type { Request } from '../../../shared/ipc/contract';
import type { Output } from '../../../shared/ipc/create';
import { castsDoubt, type Problem } from '../../../shared/problem';
import { convertText, createText, outputText } from '../../../shared/text/create';
import type { WriteReport } from '../../../shared/writing';
import type { AppWindow } from '../../app/app-window';
import { openArchiveWindow } from '../../app/archive-windows';
import { exists, outputsForEach, realLocation } from '../../archive/create/output-names';
import type { JobOutcome } from '../../jobs/job';
import { withSession } from '../../session/session';
import { followJob, isCreateWindow } from './create-window';

const pathOf = (window: AppWindow, { folder, name }: Output): string =>
  join(window.paths.resolve(folder), name);

/** Asks about names that are taken. Yields the files to replace, or `undefined` if the user backs out. */
async function askAboutTakenNames(
  window: AppWindow,
  outputs: readonly string[],
  { settings }: Output,
  source?: string,
): Promise<string[] | undefined> {
  const paths = outputs.map(realLocation);
  // Finding the parts of a split archive means reading it, so a session's worker does that.
  const archives =
    settings.volumeSize === undefined
      ? paths.filter(exists).map((path) => [path])
      : await withSession(window.board, (session) => session.call('occupants', { paths, settings }));
  const taken = archives.flat();
  const [first] = taken;
  if (first === undefined) return [];
  const isSource = source !== undefined && taken.includes(realLocation(source));
  const offered = isSource ? (['keepBoth'] as const) : (['replace', 'keepBoth'] as const);
  const choice = await window.board.choose({
    title: outputText.taken(basename(first), archives.length),
    message: isSource ? outputText.ownName : outputText.takenMessage(taken.length),
    choices: offered.map((action) => outputText[action]),
  });
  if (choice === undefined) return undefined;
  return offered[choice] === 'replace' ? taken : [];
}

/** Whether a notice deserves a warning. Leaving out clutter does not, since the user asked for it. */
const isLoss = (notice: Problem): boolean => notice.code === 'special-left-out' || castsDoubt(notice);

function outcomeOf(report: WriteReport, output: string): JobOutcome {
  const [result] = report.results;
  if (result === undefined) return { ...report, summary: outputText.notMade(basename(output)) };
  const name = basename(result);
  if (report.notices.some(({ code }) => code === 'result-kept'))
    return { ...report, summary: outputText.madeElsewhere(basename(output)) };
  const summary =
    report.failures.length > 0 ? outputText.madePartly(name) : outputText.made(name, report.files);
  return { ...report, summary, isWarning: report.notices.some(isLoss) };
}

const cleanResultOf = (outcome: JobOutcome | undefined): string | undefined =>
  outcome?.failures?.length ? undefined : outcome?.results?.[0];

function showIfVacant(window: AppWindow, path: string | undefined): void {
  if (path && !window.browserWindow.isDestroyed() && window.archive.isVacant) openArchiveWindow(path, window);
}

export async function startCreating(window: AppWindow, request: Request<'create:start'>): Promise<boolean> {
  const { each, filter } = request;
  const { settings } = request.output;
  const inputs = request.inputs.map((id) => window.paths.resolve(id));
  const output = each ? window.paths.resolve(request.output.folder) : pathOf(window, request.output);
  const outputs = each ? [...outputsForEach(inputs, output, settings.type).values()] : [output];
  const replace = await askAboutTakenNames(window, outputs, request.output);
  if (!replace) return false;

  const titles = each
    ? { title: createText.creatingMany(outputs.length), failed: outputText.madeManyPartly }
    : { title: createText.creating(basename(output)), failed: outputText.notMade(basename(output)) };
  const input = { inputs, output, settings, replace, each, filter };
  const start = (): void => {
    const job = window.board.run({ ...titles, retry: start }, async (job) => {
      const report = await withSession(window.board, (session) => session.call('create', input, job));
      if (!each) return outcomeOf(report, output);
      return {
        ...report,
        summary: report.failures.length > 0 ? titles.failed : outputText.madeMany(outputs.length),
        isWarning: report.notices.some(isLoss),
      };
    });
    if (isCreateWindow(window)) void followJob(window, job);
    // Hidden names would make the window ask for the password that was just typed.
    else if (!each && !settings.hideNames)
      void job.then((outcome) => showIfVacant(window, cleanResultOf(outcome)));
  };
  start();
  return true;
}

export async function startConverting(
  window: AppWindow,
  request: Request<'create:convert'>,
): Promise<boolean> {
  const { root, keepPassword, openResult } = request;
  const session = window.archive.sessionOf(root);
  const output = pathOf(window, request.output);
  const replace = await askAboutTakenNames(window, [output], request.output, window.archive.path);
  if (!replace) return false;

  const titles = {
    title: convertText.converting(basename(output)),
    failed: outputText.notMade(basename(output)),
  };
  const input = { root, keepPassword, output, settings: request.output.settings, replace };
  const start = (): void =>
    void window.board
      .run({ ...titles, retry: start }, async (job) =>
        outcomeOf(await session.call('convert', input, job), output),
      )
      .then((outcome) => {
        const result = cleanResultOf(outcome);
        if (result && openResult) openArchiveWindow(result);
      });
  start();
  return true;
}
