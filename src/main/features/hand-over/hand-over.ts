// The three ways in which entries go to other programs as real files.
import { chmod, lstat } from 'node:fs/promises';
import { nativeImage, shell } from 'electron';
import type { DraggedItems } from '../../../shared/ipc/hand-over';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { handOverText } from '../../../shared/text/hand-over';
import type { AppWindow } from '../../app/app-window';
import { failure } from '../../archive/errors';
import { copyFilesToClipboard } from './file-clipboard';
import { isProgram } from './programs';
import { loansOf } from './loans';
import type { UpdateEntry } from './save-watcher';
import { stagerOf } from './stager';
import type { Staging } from './staging';

type Purpose = keyof typeof handOverText.failed;
type Paths = readonly [string, ...string[]];

const OWNER_READS_AND_WRITES = 0o600;
const ANYONE_EXECUTES = 0o111;

const watched = new WeakMap<Staging, Promise<Paths | undefined>>();
const lastDrags = new WeakMap<AppWindow, { selection: Selection; paths: ReadonlySet<string> }>();
let latestCopy: Staging | undefined;

function abandon(staging: Staging): void {
  if (!staging.isHandedOver) staging.release();
}

async function stagingFor(
  window: AppWindow,
  selection: Selection,
  use: 'forCopying' | 'forOpening',
): Promise<Staging> {
  const session = window.archive.sessionOf(selection);
  return stagerOf(session)[use](selection, await session.call('describeForStaging', selection));
}

/** Shows the wait for a staging as a job, and yields its files if every one is complete. */
async function watch({ board }: AppWindow, staging: Staging, purpose: Purpose): Promise<Paths | undefined> {
  const { name, count } = staging.facts;
  const failed = handOverText.failed[purpose](name, count);
  let paths: Paths | undefined;
  await board.run({ title: handOverText.preparing(name, count), failed }, async (job) => {
    staging.onProgress = job.onProgress;
    job.signal.addEventListener('abort', () => abandon(staging));
    const { failures, notices, results, leftOut } = await staging.report;
    const [first, ...rest] = results;
    if (failures.length > 0) return { summary: failed, failures, notices };
    if (first === undefined) return { summary: failed, failures: [{ code: 'nothing-staged' }], notices };
    if (staging.released.aborted) return undefined;
    paths = [first, ...rest];
    if (purpose === 'copy') return { summary: handOverText.copied(name, count), notices };
    return leftOut > 0 ? { summary: handOverText.prepared(name, count), notices } : undefined;
  });
  if (!paths) abandon(staging);
  return paths;
}

/** A second request for a staging that still runs waits behind the first, so that one job shows. */
function filesOf(window: AppWindow, staging: Staging, purpose: Purpose): Promise<Paths | undefined> {
  const begin = (): Promise<Paths | undefined> => watch(window, staging, purpose);
  const paths = watched.get(staging)?.then((earlier) => earlier && begin()) ?? begin();
  watched.set(staging, paths);
  return paths;
}

/** Electron made Wayland its default in 38. With 33, a receiver there gets an empty list, through Xwayland too. */
export function canDragOut(): boolean {
  const isWayland =
    process.platform === 'linux' &&
    (process.env.XDG_SESSION_TYPE === 'wayland' || Boolean(process.env.WAYLAND_DISPLAY));
  return !isWayland || parseInt(process.versions.electron) >= 38;
}

export async function stageForDrag(
  window: AppWindow,
  selection: Selection,
  signal: AbortSignal,
): Promise<DraggedItems | undefined> {
  const staging = await stagingFor(window, selection, 'forCopying');
  signal.addEventListener('abort', () => abandon(staging));
  const { name, count, isFolder } = staging.facts;
  return (await filesOf(window, staging, 'drag')) && { name, count, isFolder };
}

/** On Windows and Linux this returns when the drag is over. */
export async function startDrag(
  window: AppWindow,
  { selection, image }: { selection: Selection; image: string },
  signal: AbortSignal,
  updateEntry: UpdateEntry,
): Promise<void> {
  const staging = await stagingFor(window, selection, 'forCopying');
  const { failures, results } = await staging.report;
  const [file] = results;
  if (file === undefined || failures.length > 0) return;
  loansOf(window, updateEntry).lend(staging);
  lastDrags.set(window, { selection, paths: new Set(results) });
  if (!signal.aborted)
    window.browserWindow.webContents.startDrag({
      file,
      files: [...results],
      icon: nativeImage.createFromDataURL(image),
    });
}

export function ownDrop(window: AppWindow, dropped: readonly string[]): Selection | undefined {
  const drag = lastDrags.get(window);
  return dropped.every((path) => drag?.paths.has(path)) ? drag?.selection : undefined;
}

export async function copyEntries(
  window: AppWindow,
  selection: Selection,
  updateEntry: UpdateEntry,
): Promise<void> {
  const staging = (latestCopy = await stagingFor(window, selection, 'forCopying'));
  const paths = await filesOf(window, staging, 'copy');
  if (!paths || staging !== latestCopy) return;
  latestCopy = undefined;
  loansOf(window, updateEntry).lend(staging);
  await copyFilesToClipboard(paths);
}

function confirmProgram({ board }: AppWindow, name: string): Promise<string | undefined> {
  return board.choose({
    title: handOverText.programTitle(name),
    message: handOverText.programMessage,
    choices: [handOverText.openAnyway],
    dangerous: true,
  });
}

export async function openEntry(window: AppWindow, id: EntryId, updateEntry: UpdateEntry): Promise<void> {
  const staging = await stagingFor(window, { entries: [id] }, 'forOpening');
  const [file] = (await filesOf(window, staging, 'open')) ?? [];
  if (file === undefined) return;
  const { name } = staging.facts;
  const stats = await lstat(file);
  if (!stats.isFile()) throw failure('nothing-staged', { path: name });
  const mode = stats.mode | OWNER_READS_AND_WRITES;
  await chmod(file, mode);
  // A document loses its execute bits, so that whatever raises no warning cannot run either.
  if (!(await isProgram(file))) await chmod(file, mode & ~ANYONE_EXECUTES);
  else if (!(await confirmProgram(window, name))) return;
  loansOf(window, updateEntry).lend(staging);
  void loansOf(window, updateEntry).markOpened(staging);
  const error = await shell.openPath(file);
  if (error) throw failure('no-app', { path: name, detail: error });
}
