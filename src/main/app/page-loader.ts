import { dialog, type BrowserWindow } from 'electron';
import { menuText, troubleText } from '../../shared/text/window';
import { log, showLog } from './log';
import { pageUrl } from './pages';

const MOST_RELOADS = 2;
/** A page that fails after running this long counts as a new failure, so its reloads start from zero. */
const HEALTHY_AFTER_MS = 60_000;
const START_WITHIN_MS = 10_000;
const LOAD_ABORTED = -3;

/**
 * Loads a window's page, and loads it again if it crashes, is killed or does not start. The archive
 * and the jobs live outside the page, so they carry on. If it keeps failing, the user decides.
 */
export class PageLoader {
  readonly #window: BrowserWindow;
  readonly #page: string;
  readonly #onPageLost: () => void;
  #state: 'loading' | 'started' | 'lost' = 'loading';
  #loadedAt: number = 0;
  #reloads: number = 0;
  #deadline: NodeJS.Timeout | undefined;

  constructor(window: BrowserWindow, page: string, onPageLost: () => void) {
    this.#window = window;
    this.#page = page;
    this.#onPageLost = onPageLost;
    const contents = window.webContents;
    contents.on('render-process-gone', (_event, { reason, exitCode }) =>
      this.recover(`its process ended (${reason}, ${exitCode})`),
    );
    contents.on('did-fail-load', (_event, code, description) => {
      if (code !== LOAD_ABORTED) this.recover(`it did not load (${description})`);
    });
    // This catches the rest: a load that was aborted, and a script that is missing or throws at once.
    contents.on('did-stop-loading', () => {
      clearTimeout(this.#deadline);
      if (this.#state === 'loading')
        this.#deadline = setTimeout(() => this.recover('its script did not start'), START_WITHIN_MS);
    });
    window.on('closed', () => clearTimeout(this.#deadline));
    this.#load();
  }

  /** The page's script is running. */
  started(): void {
    clearTimeout(this.#deadline);
    if (this.#state === 'loading') this.#state = 'started';
  }

  reload(): void {
    this.#onPageLost();
    this.#load();
  }

  /** `cause` is for the log. */
  recover(cause: string): void {
    if (this.#state === 'lost' || this.#window.isDestroyed()) return;
    this.#state = 'lost';
    clearTimeout(this.#deadline);
    log('error', `A page was lost: ${cause}`);
    this.#onPageLost();
    if (Date.now() - this.#loadedAt > HEALTHY_AFTER_MS) this.#reloads = 0;
    // Chromium is still tidying up after the old page while it reports the loss.
    if (this.#reloads++ < MOST_RELOADS) setImmediate(() => this.#load());
    else void this.#askUser();
  }

  #load(): void {
    if (this.#window.isDestroyed()) return;
    this.#state = 'loading';
    this.#loadedAt = Date.now();
    const contents = this.#window.webContents;
    const url = pageUrl(this.#page);
    // Loading the address that a page already has would only scroll it to the fragment.
    if (contents.getURL() === url) contents.reloadIgnoringCache();
    // The events above report a failure, that of a reload too.
    else contents.loadURL(url).catch(() => undefined);
  }

  async #askUser(): Promise<void> {
    const choices = [
      { label: troubleText.reloadWindow, run: () => this.#load() },
      { label: menuText.showLog, run: () => Promise.all([showLog(), this.#askUser()]) },
      { label: menuText.closeWindow, run: () => this.#window.destroy() },
    ];
    // The window of "Extract here" stays hidden until its page has drawn.
    this.#window.show();
    const { response } = await dialog.showMessageBox(this.#window, {
      type: 'error',
      message: troubleText.keepsFailing,
      detail: troubleText.keepsFailingMessage,
      buttons: choices.map(({ label }) => label),
      // Escape must not stop the window's jobs.
      cancelId: 0,
      noLink: true,
    });
    if (!this.#window.isDestroyed()) choices[response]?.run();
  }
}
