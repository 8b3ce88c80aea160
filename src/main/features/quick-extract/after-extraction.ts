import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, Notification, shell } from 'electron';
import { printable } from '../../../shared/printable';
import { explain, type Problem } from '../../../shared/problem';
import { jobText } from '../../../shared/text/jobs';
import { quickExtractText } from '../../../shared/text/quick-extract';
import { keepRunningFor } from '../../app/lifetime';
import type { JobOutcome } from '../../jobs/job';
import { stores } from '../../stores/stores';
import type { Extracted } from './operations';

/** A notification or a shown folder is a conversation with the desktop, which an exit would cut off. */
const CONVERSATION_MS = 1500;

export function showResults(paths: readonly string[]): void {
  if (!stores.settings.value.showResult || paths.length === 0) return;
  for (const path of paths) shell.showItemInFolder(path);
  keepRunningFor(sleep(CONVERSATION_MS));
}

async function trash(volumes: readonly string[]): Promise<Problem[]> {
  for (const path of volumes) {
    try {
      await shell.trashItem(path);
    } catch {
      return [{ code: 'not-trashed', path: basename(path) }];
    }
  }
  return [];
}

/** Changed names are worth a word, but not a window that stays until it is closed. False if it failed. */
async function mention(name: string, notices: readonly Problem[]): Promise<boolean> {
  const [first, ...more] = notices.filter(({ code }) => code !== 'renamed-taken');
  if (!first || !Notification.isSupported()) return true;
  // Linux's notification servers read the body as markup.
  const reason = printable(explain(first).reason).replaceAll('<', '‹').replaceAll('>', '›');
  const body = more.length > 0 ? `${reason} ${jobText.more(more.length)}` : reason;
  const notification = new Notification({ title: quickExtractText.extracted(name), body, silent: true });
  const conversation = sleep(CONVERSATION_MS, true);
  keepRunningFor(conversation);
  const isShown = new Promise<boolean>((resolve) => {
    // macOS refuses the notifications of an app that is not signed.
    notification.once('show', () => resolve(true)).once('failed', () => resolve(false));
  });
  notification.show();
  return Promise.race([isShown, conversation]);
}

/** Does what follows an extraction. It yields an outcome only if the user has to see one. */
export async function finishExtraction(
  name: string,
  { report, volumes }: Extracted,
): Promise<JobOutcome | undefined> {
  if (report.failures.length > 0)
    return { ...report, summary: quickExtractText.incomplete(name, report.files) };
  if (report.leftOut > 0) return { ...report, summary: quickExtractText.leftOut(name, report.leftOut) };
  if (report.results.length === 0) return { summary: quickExtractText.empty(name) };
  await app.whenReady();
  const failures = stores.settings.value.trashAfterExtract ? await trash(volumes) : [];
  if (failures.length > 0) return { ...report, failures, summary: quickExtractText.extracted(name) };
  const isMentioned = await mention(name, report.notices);
  return isMentioned ? undefined : { ...report, summary: quickExtractText.extracted(name) };
}
