import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, Notification, shell } from 'electron';
import type { ExtractReport } from '../../../shared/extraction';
import { explain } from '../../../shared/problem';
import { gapAfter } from '../../../shared/text/format';
import { jobText } from '../../../shared/text/jobs';
import { keepRunningFor } from '../../app/lifetime';
import { isInDoubt } from '../../jobs/extraction-outcome';
import type { JobOutcome } from '../../jobs/job';
import { stores } from '../../stores/stores';
import type { Extracted } from './operations';

/**
 * How long to keep running after a notification or "Show in Folder". Each is a call to the desktop that an
 * exit would cut off.
 */
const DESKTOP_CALL_MS = 1500;

export function showResults(paths: readonly string[]): void {
  if (!stores.settings.value.showResult || paths.length === 0) return;
  for (const path of paths) shell.showItemInFolder(path);
  keepRunningFor(sleep(DESKTOP_CALL_MS));
}

/**
 * Moves the archive to the trash unless that could lose anything. Returns the report, with a notice added if
 * the archive was kept.
 */
export async function trashArchive({ report, consumedVolumes }: Extracted): Promise<ExtractReport> {
  if (isInDoubt(report)) return { ...report, notices: [...report.notices, { code: 'archive-kept' }] };
  if (report.results.length === 0) return report;
  await app.whenReady();
  for (const path of consumedVolumes) {
    try {
      await shell.trashItem(path);
    } catch {
      return { ...report, notices: [...report.notices, { code: 'not-trashed', path: basename(path) }] };
    }
  }
  return report;
}

/**
 * Reports a finished batch or changed names in a system notification, since they do not justify a window.
 * False if there was a notice and the notification failed.
 */
export async function notify({ summary, notices = [] }: JobOutcome, isBatch: boolean): Promise<boolean> {
  const [first, ...more] = notices.filter(({ code }) => code !== 'renamed-taken');
  await app.whenReady();
  if ((!first && !isBatch) || !Notification.isSupported()) return true;
  // Linux's notification servers read the body as markup.
  const reason = first ? explain(first).reason.replaceAll('<', '‹').replaceAll('>', '›') : '';
  const body = more.length > 0 ? reason + gapAfter(reason) + jobText.more(more.length) : reason;
  const notification = new Notification({ title: summary, body, silent: true });
  const desktopCall = sleep(DESKTOP_CALL_MS, true);
  keepRunningFor(desktopCall);
  const isShown = new Promise<boolean>((resolve) => {
    // macOS refuses the notifications of an app that is not signed.
    notification.once('show', () => resolve(true)).once('failed', () => resolve(!first));
  });
  notification.show();
  return Promise.race([isShown, desktopCall]);
}
