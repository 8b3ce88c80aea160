import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, Notification, shell } from 'electron';
import type { ExtractReport } from '../../../shared/extraction';
import { printable } from '../../../shared/printable';
import { explain } from '../../../shared/problem';
import { jobText } from '../../../shared/text/jobs';
import { keepRunningFor } from '../../app/lifetime';
import { isInDoubt } from '../../jobs/extraction-outcome';
import type { JobOutcome } from '../../jobs/job';
import { stores } from '../../stores/stores';
import type { Extracted } from './operations';

/** A notification or a shown folder is a conversation with the desktop, which an exit would cut off. */
const DESKTOP_CALL_MS = 1500;

export function showResults(paths: readonly string[]): void {
  if (!stores.settings.value.showResult || paths.length === 0) return;
  for (const path of paths) shell.showItemInFolder(path);
  keepRunningFor(sleep(DESKTOP_CALL_MS));
}

/** Moves the archive to the trash unless that could lose anything. It yields the report with what is left to say. */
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

/** A batch's end and changed names are worth a word, but not a window that stays until it is closed. False if a notice went unsaid. */
export async function notify({ summary, notices = [] }: JobOutcome, isBatch: boolean): Promise<boolean> {
  const [first, ...more] = notices.filter(({ code }) => code !== 'renamed-taken');
  await app.whenReady();
  if ((!first && !isBatch) || !Notification.isSupported()) return true;
  // Linux's notification servers read the body as markup.
  const reason = first ? printable(explain(first).reason).replaceAll('<', '‹').replaceAll('>', '›') : '';
  const body = more.length > 0 ? `${reason} ${jobText.more(more.length)}` : reason;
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
