import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type BrowserWindowConstructorOptions, type WebContents } from 'electron';
import { rootOf, type ArchiveState } from '../../shared/ipc/browse';
import type { EventName, Events } from '../../shared/ipc/contract';
import type { ChoiceQuestion } from '../../shared/ipc/jobs';
import { isFixedByReload } from '../../shared/problem';
import { commonText } from '../../shared/text/common';
import { windowText } from '../../shared/text/window';
import { packageRoot } from '../archive/runtime';
import { JobBoard } from '../jobs/job-board';
import { WindowArchive } from '../session/window-archive';
import { stores } from '../stores/stores';
import { cancelQuit } from './lifetime';
import { PageLoader } from './page-loader';
import { PickedPaths } from './picked-paths';
import { runWindowSetup } from './window-setup';

export interface WindowOptions {
  /** `archive`, or a name from some feature's `pages`. */
  readonly page: string;
  readonly board?: JobBoard;
  readonly archivePath?: string | undefined;
  /** It stays hidden until `pageIsReady`. A hidden page starts without waiting for the graphics process. */
  readonly waitsForPage?: boolean;
  /** Size, title and the like. */
  readonly frame: Omit<BrowserWindowConstructorOptions, 'webPreferences'>;
}

/** Yields what the user should confirm before a window's archive closes, if anything. */
export type CloseWarning = () => Promise<Omit<ChoiceQuestion, 'kind'> | undefined>;

const LONGEST_HIDDEN_MS = 1500;
const NO_PROGRESS = -1;
const UNKNOWN_PROGRESS = 2;

const windows = new Map<WebContents, AppWindow>();

export const allWindows = (): AppWindow[] => [...windows.values()];
export const windowOf = (contents: WebContents): AppWindow | undefined => windows.get(contents);

/** A locked-down window, with the jobs and the archive that it shows. Closing it ends both. */
export class AppWindow {
  readonly page: string;
  readonly browserWindow: BrowserWindow;
  readonly pageLoader: PageLoader;
  readonly board: JobBoard;
  readonly archive: WindowArchive;
  readonly paths: PickedPaths = new PickedPaths();
  /** The page's unfinished requests, by its ticket. */
  readonly requests: Map<number, AbortController> = new Map();
  readonly closeWarnings: Set<CloseWarning> = new Set();
  /** Unset while the window is being made, and once it has closed. */
  #contents: WebContents | undefined;
  /** Set while the window waits for its page. */
  #showAnyway: NodeJS.Timeout | undefined;

  constructor({ page, board = new JobBoard(), archivePath, waitsForPage, frame }: WindowOptions) {
    runWindowSetup();
    this.page = page;
    this.board = board;
    this.archive = new WindowArchive(board, (previous) => this.#showArchive(previous));
    // First, so that the archive is read while the window is made.
    if (archivePath !== undefined) this.archive.open(archivePath);
    this.browserWindow = new BrowserWindow({
      title: this.#title,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#1e1f22' : '#ffffff',
      // A larger icon would delay the window, since its pixels are converted and sent to the X server.
      ...(process.platform === 'linux' && { icon: join(packageRoot(), 'assets', 'icons', '128x128.png') }),
      ...(waitsForPage && { show: false, paintWhenInitiallyHidden: false }),
      ...frame,
      webPreferences: {
        preload: join(packageRoot(), 'dist', 'preload.cjs'),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    const contents = (this.#contents = this.browserWindow.webContents);
    windows.set(contents, this);
    if (waitsForPage) this.#showAnyway = setTimeout(() => this.pageIsReady(), LONGEST_HIDDEN_MS);
    const stopWatching = board.onChange(() => this.#showBoard());
    this.browserWindow.on('page-title-updated', (event) => event.preventDefault());
    this.browserWindow.on('close', (event) => {
      if (!board.isBusy && this.closeWarnings.size === 0) return;
      event.preventDefault();
      void this.#askToClose();
    });
    this.browserWindow.on('closed', () => {
      this.#contents = undefined;
      windows.delete(contents);
      clearTimeout(this.#showAnyway);
      stopWatching();
      this.#abortRequests();
      board.cancelAll();
      this.archive.close();
    });
    this.pageLoader = new PageLoader(this.browserWindow, page, () => this.#abortRequests());
  }

  /** Does nothing once the window has closed. */
  readonly send = <Name extends EventName>(name: Name, payload: Events[Name]): void => {
    if (this.#contents?.isDestroyed() === false) this.#contents.send(name, payload);
  };

  pageIsReady(): void {
    if (this.#showAnyway) this.bringToFront();
  }

  bringToFront(): void {
    clearTimeout(this.#showAnyway);
    this.#showAnyway = undefined;
    if (this.browserWindow.isMinimized()) this.browserWindow.restore();
    this.browserWindow.show();
  }

  /** False if a warning made the user keep the archive open. */
  async mayCloseArchive(): Promise<boolean> {
    for (const warning of this.closeWarnings) {
      const question = await warning();
      if (!question || !this.#contents) continue;
      this.bringToFront();
      if (!(await this.board.confirm(question))) return false;
    }
    return true;
  }

  get #title(): string {
    const { state } = this.archive;
    if (state.status === 'none') return commonText.appName;
    return windowText.title(state.status === 'open' ? state.summary.name : state.name);
  }

  #showArchive(previous: ArchiveState): void {
    if (!this.#contents) return;
    const { state } = this.archive;
    this.send('window:archive', state);
    if (rootOf(state) !== rootOf(previous)) this.board.dismissFailures(isFixedByReload);
    if (state.status === 'none' || state.status === 'opening') this.board.dismissFailures(() => true);
    if (state.status === previous.status && state.status !== 'opening') return;
    this.browserWindow.setTitle(this.#title);
    this.browserWindow.setRepresentedFilename(state.status === 'open' ? this.archive.path : '');
    if (state.status === 'open') stores.recent.add(this.archive.path);
    if (state.status === 'failed' && state.problem.code === 'not-found')
      stores.recent.remove(this.archive.path);
  }

  #showBoard(): void {
    const { state } = this.board;
    this.send('job:board', state);
    const fractions = state.jobs
      .filter((job) => !job.result)
      .map((job) => job.progress?.fraction ?? UNKNOWN_PROGRESS);
    this.browserWindow.setProgressBar(fractions.length > 0 ? Math.min(...fractions) : NO_PROGRESS);
  }

  #abortRequests(): void {
    for (const request of this.requests.values()) request.abort();
  }

  async #askToClose(): Promise<void> {
    // If a question is already open, this one included, a close goes ahead without asking again.
    if (this.board.state.asking) return this.browserWindow.destroy();
    const mayClose = (await this.#mayStopJobs()) && (await this.mayCloseArchive());
    if (!this.#contents) return;
    if (mayClose) this.browserWindow.destroy();
    else cancelQuit();
  }

  async #mayStopJobs(): Promise<boolean> {
    if (!this.board.isBusy) return true;
    return this.board.confirm({
      title: windowText.closeWhileBusy,
      message: windowText.closeWhileBusyMessage,
      choices: [windowText.stopAndClose],
      cancelLabel: windowText.keepWorking,
      dangerous: true,
    });
  }
}
