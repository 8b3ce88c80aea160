import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import type { Screen } from '../../install/support/screen';
import { tempFolder } from '../../support/files';
import { poll } from '../../support/poll';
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
  await window.row(name).locator('.row-name').first().hover();
  await window.page.mouse.down();
}

export async function beginDrag(window: ValiseWindow, name: string) {
  await press(window, name);
  const box = await window.row(name).first().boundingBox();
  await window.page.mouse.move(box.x + 250, box.y + box.height / 2, { steps: 2 });
}

/** Yields a function that drags a row, and yields the path that the receiver got. */
export async function dragger(window: ValiseWindow) {
  const drags = await recordDrags(window);
  return async (name: string) => {
    const before = (await drags()).length;
    await beginDrag(window, name);
    await poll(drags).toHaveLength(before + 1);
    await window.page.mouse.up();
    return (await drags())[before][0];
  };
}

/** Moves the real pointer onto a row. A window learns late that it has been moved. */
export async function pointAt(screen: Screen, window: ValiseWindow, row: Locator) {
  const native = await window.app.browserWindow(window.page);
  const point = { x: 0, y: 0 };
  await expect(async () => {
    const [bounds, box] = [await native.evaluate((it) => it.getContentBounds()), await row.boundingBox()];
    Object.assign(point, { x: bounds.x + box.x + 80, y: bounds.y + box.y + box.height / 2 });
    await screen.moveTo(point);
    expect(await row.evaluate((element) => element.matches(':hover'))).toBe(true);
  }).toPass();
  return point;
}

/** The environment of a system that lets nobody mount anything. */
export function withoutFuse() {
  const folder = tempFolder();
  writeFileSync(join(folder, 'fusermount3'), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  return { PATH: folder + delimiter + process.env.PATH };
}
