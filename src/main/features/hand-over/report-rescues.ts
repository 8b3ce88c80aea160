import { mkdirSync, watch } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, dialog, shell } from 'electron';
import type { ChoiceQuestion } from '../../../shared/ipc/jobs';
import { commonText } from '../../../shared/text/common';
import { saveText } from '../../../shared/text/hand-over';
import { jobText } from '../../../shared/text/jobs';
import { allWindows, type AppWindow } from '../../app/app-window';
import { keepRunningFor } from '../../app/lifetime';
import { readNotes, removeNote, type RescueNote } from './rescue-notes';
import { notesFolder, rescueFolders } from './staging-area';

/** Files that are rescued within this time share one message. */
const GATHER_MS = 500;

type Message = Omit<ChoiceQuestion, 'kind'>;

let isReporting = false;
let isWatching = false;

function frontWindow(): AppWindow | undefined {
  const windows = allWindows().filter(({ page }) => page === 'archive');
  return windows.find(({ browserWindow }) => browserWindow.isFocused()) ?? windows.at(-1);
}

function messageFor(first: RescueNote, notes: readonly RescueNote[]): Message {
  const { edits } = rescueFolders();
  // A file that could not be copied out is where it was saved.
  const folders = new Set(notes.map(({ path }) => (path.startsWith(edits + sep) ? edits : dirname(path))));
  const where = notes.length === 1 ? [first.path] : [...folders];
  const isDecrypted = notes.some((note) => note.isDecrypted);
  return {
    title: saveText.rescued(basename(first.path), notes.length),
    message: isDecrypted ? saveText.rescuedDecryptedMessage(where) : saveText.rescuedMessage(where),
    choices: [jobText.showInFolder],
    cancelLabel: commonText.close,
  };
}

/**
 * Whether the user chose Show in Folder. Nothing if the window closed first, since the message may then not
 * have been read.
 */
async function wantsToSee(message: Message): Promise<boolean | undefined> {
  const window = frontWindow();
  if (window) {
    const isWanted = await window.board.confirm(message);
    return window.browserWindow.isDestroyed() ? undefined : isWanted;
  }
  const { title, message: detail, choices } = message;
  const buttons = [commonText.close, ...choices];
  return (
    (await dialog.showMessageBox({ type: 'info', message: title, detail, buttons, cancelId: 0 })).response > 0
  );
}

async function reportPending(): Promise<void> {
  for (let notes = readNotes(notesFolder()); notes[0]; notes = readNotes(notesFolder())) {
    await app.whenReady();
    const shows = await wantsToSee(messageFor(notes[0], notes));
    if (shows === undefined) return;
    for (const note of notes) removeNote(notesFolder(), note);
    if (shows) shell.showItemInFolder(notes[0].path);
  }
}

function startReporting(): void {
  if (isReporting) return;
  isReporting = true;
  // Most often there is no folder of notes. Whatever else goes wrong, they stay for the next launch.
  keepRunningFor(
    reportPending()
      .catch(() => undefined)
      .finally(() => (isReporting = false)),
  );
}

function watchNotes(): void {
  try {
    mkdirSync(notesFolder(), { recursive: true, mode: 0o700 });
    watch(
      notesFolder(),
      { persistent: false },
      () => void sleep(GATHER_MS).then(() => frontWindow() && startReporting()),
    ).on('error', () => (isWatching = false));
    isWatching = true;
  } catch {
    // Without a watcher, the rescues are reported at the next launch.
  }
}

/**
 * Tells the user where the files are that were saved after their archive closed: those rescued so far, and
 * later ones while there is a window.
 */
export function reportRescues(): void {
  if (!isWatching && frontWindow()) watchNotes();
  startReporting();
}
