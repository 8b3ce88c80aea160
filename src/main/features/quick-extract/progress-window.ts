import { app } from 'electron';
import { AppWindow } from '../../app/app-window';
import { failure } from '../../archive/errors';
import type { JobBoard } from '../../jobs/job-board';

/** Work that is over sooner than this never shows a window. */
const SHOW_AFTER_MS = 800;
const PAGE = 'quick-extract';
const WIDTH = 480;
const TALLEST = 520;

/** The window stays hidden until its page has measured itself, so it never shows at the wrong size. */
export function fitProgressWindow({ page, browserWindow }: AppWindow, height: number): void {
  if (page !== PAGE) throw failure('invalid-request');
  browserWindow.setContentSize(browserWindow.getContentBounds().width, Math.min(height, TALLEST));
  if (!browserWindow.isVisible() && !browserWindow.isMinimized()) browserWindow.show();
}

/**
 * The progress window of a job board. It opens only when a job is slow, asks a question or has a report to
 * show.
 */
export class ProgressWindow {
  readonly #board: JobBoard;
  readonly #onClosedByUser: () => void;
  #window: AppWindow | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(board: JobBoard, onClosedByUser: () => void) {
    this.#board = board;
    this.#onClosedByUser = onClosedByUser;
    // Between two jobs of a queue the board is empty for a moment, which must not close the window.
    board.onChange(() => setImmediate(() => void this.update()));
  }

  /** The window, if the user can see it. */
  get window(): AppWindow | undefined {
    return this.#window?.browserWindow.isVisible() ? this.#window : undefined;
  }

  /** Shows or closes the window as the board now requires. */
  async update(): Promise<void> {
    await app.whenReady();
    const { jobs, asking } = this.#board.state;
    if (asking || jobs.some((job) => job.result)) this.#show();
    else if (jobs.length > 0) this.#timer ??= setTimeout(() => this.#show(), SHOW_AFTER_MS);
    else this.#close();
  }

  #show(): void {
    if (this.#window) return;
    const window = new AppWindow({
      page: PAGE,
      board: this.#board,
      frame: {
        width: WIDTH,
        height: 120,
        show: false,
        useContentSize: true,
        maximizable: false,
        fullscreenable: false,
      },
    });
    this.#window = window;
    window.browserWindow.on('closed', () => {
      if (this.#window !== window) return;
      this.#window = undefined;
      this.#onClosedByUser();
      for (const { id } of this.#board.state.jobs) this.#board.dismiss(id);
    });
  }

  #close(): void {
    const window = this.#window;
    clearTimeout(this.#timer);
    this.#timer = this.#window = undefined;
    window?.browserWindow.destroy();
  }
}
