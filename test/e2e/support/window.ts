import { expect, type ElectronApplication, type Page } from '@playwright/test';
import axe from 'axe-core';
import { basename, join } from 'node:path';
import { poll } from '../../support/poll';

/** One window of the running app, and what a user does in it. */
export class ValiseWindow {
  readonly app: ElectronApplication;
  readonly page: Page;

  constructor(app: ElectronApplication, page: Page) {
    this.app = app;
    this.page = page;
  }

  get rows() {
    return this.page.locator('[data-row]');
  }

  /** The names in view, in order. */
  get names() {
    return this.page.locator('.row-name');
  }

  get selectedNames() {
    return this.page.locator('[aria-selected="true"] .row-name');
  }

  get crumbs() {
    return this.page.getByRole('navigation', { name: 'Location' }).getByRole('button');
  }

  get jobs() {
    return this.page.getByRole('region', { name: 'Jobs' });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get status() {
    return this.page.getByRole('contentinfo');
  }

  row(name: string) {
    return this.rows.filter({ has: this.page.getByText(name, { exact: true }).and(this.names) });
  }

  treeLine(name: string) {
    return this.page.getByRole('treeitem', { name });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Opens each folder or nested archive in turn. */
  async enter(...names: string[]) {
    for (const name of names) {
      await this.row(name).dblclick();
      await expect(this.crumbs.last()).toHaveText(name);
    }
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** What the next native open or save dialog yields. Without this, it is cancelled. */
  async willPick(...paths: string[]) {
    await this.app.evaluate((_, paths) => void globalThis.native.picks.push(paths), paths);
  }

  /** Fills in the Extract To dialog with this folder, and leaves it open. */
  async proposeExtractTo(folder: string) {
    await this.menu('extract-to');
    await this.willPick(folder);
    await this.button('Other Folder…').click();
    await expect(this.dialog.getByRole('radio', { name: basename(folder) })).toBeChecked();
  }

  /** Extracts the selection, or else everything, through the Extract To dialog. */
  async extractTo(folder: string) {
    await this.proposeExtractTo(folder);
    await this.button('Extract').click();
  }

  /** The options of native dialogs so far, and the paths given to the file manager and to other apps. */
  native(): Promise<{ dialogs: object[]; revealed: string[]; opened: string[] }> {
    return this.app.evaluate(() => globalThis.native);
  }

  /** Chooses a command from the application menu, once it is there and enabled. */
  async menu(commandId: string) {
    const window = await this.app.browserWindow(this.page);
    await poll(async () => (await this.menuItem(commandId))?.enabled).toBe(true);
    await window.evaluate((window, id) => void window.shownMenu.getMenuItemById(id).click(), commandId);
  }

  async menuItem(
    commandId: string,
  ): Promise<{ label: string; enabled: boolean; checked: boolean } | undefined> {
    const window = await this.app.browserWindow(this.page);
    return window.evaluate((window, id) => {
      const item = window.shownMenu?.getMenuItemById(id);
      return item ? { label: item.label, enabled: item.enabled, checked: item.checked } : undefined;
    }, commandId);
  }

  /** Drops real files on the window, at the centre of `onto`. */
  async drop(files: string[], onto = this.page.locator('main')) {
    await onto.waitFor();
    const box = await onto.boundingBox();
    const session = await this.page.context().newCDPSession(this.page);
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', {
        type,
        ...at,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    await session.detach();
  }

  /** The window that `action` opens. */
  async nextWindow(action: () => Promise<unknown>) {
    const [page] = await Promise.all([this.app.waitForEvent('window'), action()]);
    return new ValiseWindow(this.app, page);
  }

  async title() {
    return (await this.app.browserWindow(this.page)).evaluate((window) => window.getTitle());
  }

  async resize(width: number, height: number) {
    const window = await this.app.browserWindow(this.page);
    await window.evaluate((window, size) => window.setContentSize(...size), [width, height]);
    await this.page.waitForFunction((width) => innerWidth === width, width);
  }

  fadeMessagesAfter(delay: string) {
    return this.page.evaluate((delay) => document.body.style.setProperty('--fade-after', delay), delay);
  }

  /** Sends a request as the page would, and yields `{ ok, value }` or `{ ok, problem }`. */
  request(name: string, request?: unknown) {
    return this.page.evaluate(
      ([name, request]) => globalThis.valise.request(2 ** 40, name, request),
      [name, request],
    );
  }

  /**
   * Fails if axe finds a serious fault in what is on screen, in light or dark. With SCREENSHOTS=<folder>,
   * it also saves <name>-light.png and <name>-dark.png there.
   */
  async checkScreen(name: string) {
    // On a slow machine the check outlasts a message of success.
    await this.fadeMessagesAfter('1000s');
    if (!(await this.page.evaluate(() => 'axe' in globalThis))) await this.page.evaluate(axe.source);
    for (const colorScheme of ['dark', 'light'] as const) {
      await this.page.emulateMedia({ colorScheme });
      if (process.env.SCREENSHOTS)
        await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${colorScheme}.png`) });
      const { violations } = await this.page.evaluate(() =>
        globalThis.axe.run({ resultTypes: ['violations'], preload: false }),
      );
      const serious = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
        );
      expect(serious, `${name} in ${colorScheme}`).toEqual([]);
    }
  }
}
