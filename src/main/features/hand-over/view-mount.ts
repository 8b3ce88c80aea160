// The main thread's side of handing over without staging. The session's worker serves the mount.
import { once } from 'node:events';
import { basename, sep } from 'node:path';
import { app, dialog } from 'electron';
import type { Selection } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { explain } from '../../../shared/problem';
import { handOverText } from '../../../shared/text/hand-over';
import type { AppWindow } from '../../app/app-window';
import { keepRunningFor } from '../../app/lifetime';
import type { Session } from '../../session/session';
import type { ViewReport } from './session-views';
import { discardMountFolder, ensureSweeper, makeMountFolder } from './staging-area';

/** How long a closed archive waits for a receiver that has yet to take everything. */
const RECEIVER_TIMEOUT_MS = 2 * 60_000;
const MOST_NAMED_IN_A_MESSAGE = 5;

type Call = Session['call'];

const viewMounts = new WeakMap<Session, ViewMount>();
const quitting = new AbortController();
app.once('will-quit', () => quitting.abort());

/** Mounts the session's views, unless that is done. Nothing on a system that has no FUSE. */
export function viewMountOf(window: AppWindow, session: Session): ViewMount | undefined {
  if (process.platform !== 'linux' || !session.isOpen) return undefined;
  const viewMount = viewMounts.get(session) ?? new ViewMount(window, session);
  viewMounts.set(session, viewMount);
  return viewMount;
}

/** The session's worker serves these paths, so it would hang if it read one itself. */
export const isInOwnView = (session: Session, path: string): boolean =>
  viewMounts.get(session)?.serves(path) ?? false;

class ViewMount {
  /** False where FUSE is not installed or not allowed. */
  readonly isMounted: Promise<boolean>;
  readonly #window: AppWindow;
  readonly #session: Session;
  readonly #archiveName: string;
  readonly #folder: string;

  constructor(window: AppWindow, session: Session) {
    this.#window = window;
    this.#session = session;
    this.#archiveName = basename(window.archive.path);
    const folder = (this.#folder = makeMountFolder());
    ensureSweeper();
    this.isMounted = session.call('mountViews', folder).then(
      () => true,
      () => false,
    );
    // A crash of the worker ends it too, and is shown elsewhere.
    const serving = session.keepOpenFor((call) => this.#serve(call)).catch(() => undefined);
    keepRunningFor(serving);
    discardMountFolder(
      folder,
      serving.then(async () => (await this.isMounted) && session.close()),
    );
  }

  serves(path: string): boolean {
    return path.startsWith(this.#folder + sep);
  }

  /** The selected items in the mount, or nothing if they have to be staged. */
  async pathsOf(selection: Selection, signal: AbortSignal): Promise<readonly string[] | undefined> {
    return (await this.isMounted) ? this.#session.call('view', selection, { signal }) : undefined;
  }

  /** Until the archive is closed and no copy needs it any more. */
  async #serve(call: Call): Promise<void> {
    if (!(await this.isMounted)) return;
    const over = new AbortController();
    this.#report(call, over.signal).catch(() => undefined);
    const stopRaising = this.#raiseForPasswords();
    if (this.#session.isOpen) await once(this.#session.ended, 'abort');
    stopRaising();
    try {
      // A quit waits only for a copy that is under way.
      await call('untilViewsIdle', RECEIVER_TIMEOUT_MS, { signal: quitting.signal }).catch(() =>
        call('untilViewsIdle', 0),
      );
    } finally {
      over.abort();
    }
  }

  /**
   * Brings the window forward for a password prompt, since the first read comes while the user is in the
   * receiving app.
   */
  #raiseForPasswords(): () => void {
    const { board } = this.#window;
    let lastId = board.state.asking?.id;
    return board.onChange(() => {
      const { asking } = board.state;
      if (asking?.id !== lastId && asking?.question.kind === 'password') this.#window.bringToFront();
      lastId = asking?.id;
    });
  }

  async #report(call: Call, signal: AbortSignal): Promise<void> {
    for (;;) {
      const report = await call('nextViewReport', undefined, { signal });
      const { notReadable, readDifferently } = handOverText;
      const summary = (report.failures.length > 0 ? notReadable : readDifferently)(this.#archiveName);
      if (this.#window.browserWindow.isDestroyed()) await showWithoutWindow(summary, report);
      else
        await this.#window.board.run({ title: summary, failed: summary }, () =>
          Promise.resolve({ ...report, summary, isWarning: true }),
        );
    }
  }
}

function showWithoutWindow(summary: string, { failures, notices }: ViewReport): Promise<unknown> {
  const detail = [...failures, ...notices]
    .slice(0, MOST_NAMED_IN_A_MESSAGE)
    .map((problem) => `${printable(problem.path ?? '')}: ${explain(problem).reason}`)
    .join('\n');
  const shown = dialog.showMessageBox({
    type: failures.length > 0 ? 'error' : 'warning',
    message: summary,
    detail,
  });
  keepRunningFor(shown);
  return shown;
}
