import { expect, type Locator } from '@playwright/test';
import { execFile } from 'node:child_process';
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import type { Box, Point, Screen } from '../../install/support/screen';
import { poll } from '../../support/poll';

const NOBODY = 65534;
const OUTPUT = { x: 0, y: 0, width: 1600, height: 900 };

// Windows float, as on most desktops, so each has the size that it asks for.
const CONFIG = `
xwayland disable
swaybg_command -
focus_follows_mouse no
for_window [title=".*"] floating enable, border none
`;

const nodesIn = (node) => [node, ...[...node.nodes, ...node.floating_nodes].flatMap(nodesIn)];

/** A Wayland desktop: sway, in the corner of an X screen whose pointer and keyboard are then real to it. */
export class Compositor {
  private readonly runtime = mkdtempSync(join(tmpdir(), 'valise-wayland-'));

  /** The screen must have no title bars, so that its points are the compositor's. */
  constructor(readonly screen: Screen) {}

  async start() {
    const { runtime, screen } = this;
    // sway refuses to run as root.
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
    if (user) chownSync(runtime, user.uid, user.gid);
    writeFileSync(join(runtime, 'config'), CONFIG);
    screen.launch('sway', ['--config', join(runtime, 'config')], {
      ...user,
      cwd: runtime,
      env: { HOME: runtime, XDG_RUNTIME_DIR: runtime, WLR_BACKENDS: 'x11', WLR_RENDERER: 'pixman' },
    });
    // Its window has no name of the kind that xdotool searches.
    await expect(async () => {
      await screen.place(await screen.xdotool('getactivewindow'), OUTPUT);
      expect((await this.swaymsg('--type', 'get_outputs'))[0].rect).toEqual(OUTPUT);
    }).toPass();
  }

  /** What makes a program a client of this desktop, and of no X server. */
  get env() {
    return {
      XDG_SESSION_TYPE: 'wayland',
      XDG_RUNTIME_DIR: this.runtime,
      WAYLAND_DISPLAY: 'wayland-1',
      GDK_BACKEND: 'wayland',
      DISPLAY: '',
    };
  }

  private async swaymsg(...args: string[]) {
    const socket = readdirSync(this.runtime).find((name) => name.startsWith('sway-ipc'));
    const { stdout } = await promisify(execFile)('swaymsg', [
      '--raw',
      '--socket',
      join(this.runtime, socket),
      ...args,
    ]);
    return JSON.parse(stdout);
  }

  /** Waits for a window whose title matches, and gives its place as the compositor has it. */
  async window(title: RegExp): Promise<Box & { id: number }> {
    let found;
    await expect(async () => {
      found = nodesIn(await this.swaymsg('--type', 'get_tree')).find(
        ({ pid, name }) => pid && title.test(name),
      );
      expect(found, `a window titled ${title}`).toBeDefined();
    }).toPass();
    return { ...found.rect, id: found.id };
  }

  /** Also gives it the keyboard. */
  async place(title: RegExp, box: Box) {
    const { id } = await this.window(title);
    await expect(async () => {
      await this.swaymsg(
        `[con_id=${id}] resize set ${box.width} ${box.height}, move position ${box.x} ${box.y}, focus`,
      );
      await poll(() => this.window(title), { timeout: 2000 }).toMatchObject({ ...box });
    }).toPass();
  }

  async openThunar(folder: string, box: Box) {
    this.screen.launch('dbus-run-session', ['thunar', folder], { env: this.env });
    await this.place(new RegExp(`^${basename(folder)}( - Thunar)?$`), box);
  }

  /** Moves the real pointer onto an element. A client does not know where its window is, so the compositor is asked. */
  async pointAt(title: RegExp, element: Locator): Promise<Point> {
    const point = { x: 0, y: 0 };
    await expect(async () => {
      const [window, box] = [await this.window(title), await element.boundingBox()];
      const size = await element.evaluate(() => ({ width: innerWidth, height: innerHeight }));
      // The page lies at the bottom, below any title bar and menu bar.
      point.x = window.x + (window.width - size.width) / 2 + box.x + Math.min(box.width / 2, 80);
      point.y = window.y + window.height - size.height + box.y + box.height / 2;
      await this.screen.glide({ x: point.x - 6, y: point.y }, point);
      expect(await element.evaluate((it) => it.matches(':hover'))).toBe(true);
    }).toPass();
    return point;
  }

  async click(title: RegExp, element: Locator) {
    await this.pointAt(title, element);
    await this.screen.xdotool('click', 1);
  }

  /** With SCREENSHOTS=<folder>, saves the whole desktop there. */
  async screenshot(name: string) {
    if (!process.env.SCREENSHOTS) return;
    const env = { ...process.env, ...this.env };
    await promisify(execFile)('grim', [join(process.env.SCREENSHOTS, `${name}.png`)], { env });
  }

  async stop() {
    await this.screen.stop();
    rmSync(this.runtime, { recursive: true, force: true, maxRetries: 5 });
  }
}
