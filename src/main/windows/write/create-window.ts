import { createText } from '../../../shared/text/writing';
import { AppWindow } from '../app-window';

const givenInputs = new WeakMap<AppWindow, readonly string[]>();

/** "Compress…" in a file manager: the Create dialog as a window of its own. */
export function showCreateDialog(paths: readonly string[]): void {
  const frame = {
    title: createText.title,
    width: 560,
    height: 640,
    minWidth: 420,
    minHeight: 320,
    useContentSize: true,
  };
  const window = new AppWindow({ page: 'create', frame });
  window.browserWindow.removeMenu();
  givenInputs.set(window, paths);
}

export const inputsGivenTo = (window: AppWindow): readonly string[] => givenInputs.get(window) ?? [];
