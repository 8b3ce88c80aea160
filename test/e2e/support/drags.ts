import type { ValiseWindow } from './window';

/** Records drags instead of starting them, since Playwright's pointer is not the system's. */
export async function recordDrags({ app }: ValiseWindow) {
  await app.evaluate(({ BrowserWindow }) => {
    const drags = (globalThis.drags = []);
    BrowserWindow.getAllWindows()[0].webContents.startDrag = ({ files }) => void drags.push(files);
  });
  return (): Promise<string[][]> => app.evaluate(() => globalThis.drags);
}

export async function press(window: ValiseWindow, name: string) {
  await window.row(name).locator('.row-name').hover();
  await window.page.mouse.down();
}

export async function beginDrag(window: ValiseWindow, name: string) {
  await press(window, name);
  const box = await window.row(name).boundingBox();
  await window.page.mouse.move(box.x + 250, box.y + box.height / 2, { steps: 2 });
}
