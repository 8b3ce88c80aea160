import { chmod, lstat } from 'node:fs/promises';
import { shell } from 'electron';
import type { EntryId } from '../../../shared/ipc/ids';
import { handOverText } from '../../../shared/text/hand-over';
import type { AppWindow } from '../../app/app-window';
import { failure } from '../../archive/errors';
import type { HandedOverStagings } from './handed-over-stagings';
import { makeOffer } from './offer';
import { isProgram } from './programs';
import type { Staging } from './staging';

const OWNER_READS_AND_WRITES = 0o600;
const ANYONE_EXECUTES = 0o111;

/**
 * Starts an app with the file. Resolves to the system's error message if that fails, and otherwise to
 * nothing or ''.
 */
export type Opener = (file: string) => Promise<string | undefined>;

export const inDefaultApp: Opener = (file) => shell.openPath(file);

export async function stageToOpen(
  window: AppWindow,
  id: EntryId,
  retry?: () => unknown,
): Promise<{ file: string; staging: Staging } | undefined> {
  const offer = await makeOffer(window, { entries: [id] }, { purpose: 'open', retry });
  if (!offer?.staging) return undefined;
  const [file] = offer.paths;
  if (!(await lstat(file)).isFile()) throw failure('nothing-staged', { path: offer.facts.name });
  return { file, staging: offer.staging };
}

function confirmProgram({ board }: AppWindow, name: string): Promise<boolean> {
  return board.confirm({
    title: handOverText.programTitle(name),
    message: handOverText.programMessage,
    choices: [handOverText.openAnyway],
    dangerous: true,
  });
}

export async function openEntry(
  window: AppWindow,
  handedOver: HandedOverStagings,
  id: EntryId,
  open: Opener,
): Promise<void> {
  const staged = await stageToOpen(window, id, () => openEntry(window, handedOver, id, open));
  if (!staged) return;
  const { file, staging } = staged;
  const { name } = staging.facts;
  const mode = (await lstat(file)).mode | OWNER_READS_AND_WRITES;
  await chmod(file, mode);
  // A file that is opened without the warning about programs loses its execute bits, so that it cannot run.
  if (!(await isProgram(file))) await chmod(file, mode & ~ANYONE_EXECUTES);
  else if (!(await confirmProgram(window, name))) return;
  handedOver.track(staging);
  void handedOver.markOpened(staging);
  const systemError = await open(file);
  if (systemError) throw failure('no-app', { path: name, detail: systemError });
}
