import { createText } from '../../../shared/text/create';
import { AppWindow } from '../../app/app-window';
import type { JobOutcome } from '../../jobs/job';

const WIDTH = 700;
const HEIGHTS = { form: 470, progress: 110, report: 260 } as const;

const givenInputs = new WeakMap<AppWindow, readonly string[]>();

/** "Compress…" in a file manager: the Create dialog as a window of its own. */
export function showCreateDialog(paths: readonly string[]): void {
  const frame = {
    title: createText.title,
    width: WIDTH,
    height: HEIGHTS.form,
    minWidth: 420,
    useContentSize: true,
  };
  const window = new AppWindow({ page: 'create', frame });
  window.browserWindow.removeMenu();
  givenInputs.set(window, paths);
}

export const isCreateWindow = (window: AppWindow): boolean => givenInputs.has(window);

function fit({ browserWindow }: AppWindow, content: keyof typeof HEIGHTS): void {
  browserWindow.setContentSize(browserWindow.getContentBounds().width, HEIGHTS[content]);
}

/** Makes room for the form, and yields what the file manager asked to have compressed. */
export function startForm(window: AppWindow): readonly string[] {
  if (isCreateWindow(window)) fit(window, 'form');
  return givenInputs.get(window) ?? [];
}

/** The window shrinks to its job, and outlasts it only if there is something to read. */
export async function followJob(window: AppWindow, job: Promise<JobOutcome | undefined>): Promise<void> {
  fit(window, 'progress');
  const outcome = await job;
  if (window.browserWindow.isDestroyed()) return;
  if (outcome?.failures?.length || outcome?.notices?.length) fit(window, 'report');
  else window.browserWindow.close();
}
