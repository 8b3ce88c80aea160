import { expect } from '@playwright/test';
import { execFile, spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startXvfb } from '../../../scripts/display.js';
import { poll } from '../../support/poll';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface ProgramOptions extends SpawnOptions {
  /** A command that runs the program in its turn. */
  through?: string[];
}

const PATIENCE = { timeout: 60_000 };
const DRAG_STEPS = 12;
const NO_TITLE_BARS = `<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme><keepBorder>no</keepBorder></theme>
  <applications><application class="*"><decor>no</decor></application></applications>
</openbox_config>`;

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** A desktop of its own: Xvfb with openbox, a real pointer and keyboard, and Thunar on request. */
export class Screen {
  private readonly home = mkdtempSync(join(tmpdir(), 'valise-screen-'));
  private readonly children: ChildProcess[] = [];

  private constructor(
    readonly display: string,
    private readonly stopServer: () => void,
  ) {}

  static async start({ hasTitleBars = true } = {}) {
    const { display, stop } = await startXvfb();
    const screen = new Screen(display, stop);
    const config = join(screen.home, 'openbox.xml');
    if (!hasTitleBars) writeFileSync(config, NO_TITLE_BARS);
    screen.launch('openbox', hasTitleBars ? [] : ['--config-file', config]);
    // Only a running window manager answers this.
    await expect(() => screen.xdotool('get_num_desktops')).toPass(PATIENCE);
    return screen;
  }

  /** Starts a program on this screen. It ends with the screen, as does all that it started. */
  launch(command: string, args: string[], options: ProgramOptions = {}) {
    const env = {
      PATH: process.env.PATH,
      HOME: this.home,
      LANG: 'C.UTF-8',
      ...options.env,
      DISPLAY: this.display,
    };
    const [first, ...rest] = [...(options.through ?? []), command, ...args];
    const child = spawn(first, rest, { stdio: 'ignore', ...options, env, detached: true });
    this.children.push(child);
    return child;
  }

  async xdotool(...args: (string | number)[]) {
    const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', DISPLAY: this.display };
    return (await promisify(execFile)('xdotool', args.map(String), { env })).stdout.trim();
  }

  /** Waits for a visible window whose title matches a regular expression, and gives its ID. */
  async window(title: string) {
    let id = '';
    await expect(async () => {
      id = await this.xdotool('search', '--onlyvisible', '--limit', 1, '--name', title);
    }, `a window titled ${title}`).toPass(PATIENCE);
    return id;
  }

  async place(window: string, { x, y, width, height }: Box) {
    await this.xdotool('windowmove', window, x, y, 'windowsize', window, width, height);
    await poll(() => this.xdotool('getwindowgeometry', window), PATIENCE).toContain(`${width}x${height}`);
  }

  async focus(window: string) {
    await this.xdotool('windowactivate', '--sync', window);
  }

  /** Shows a folder in Thunar, by default at the right edge of the screen, and gives the window's ID. */
  async openThunar(
    folder: string,
    options: ProgramOptions = {},
    box = { x: 1300, y: 100, width: 600, height: 600 },
  ) {
    this.launch('dbus-run-session', ['thunar', folder], options);
    const window = await this.window(`^${folder.split('/').at(-1)}( - Thunar)?$`);
    await this.place(window, box);
    return { window, box };
  }

  async moveTo({ x, y }: Point) {
    await this.xdotool('mousemove', Math.round(x), Math.round(y));
  }

  /** Moves in steps as a hand does: toolkits start a drag, and accept one, only on motion. */
  async glide(from: Point, to: Point) {
    for (let step = 1; step <= DRAG_STEPS; step++) {
      const part = step / DRAG_STEPS;
      await this.moveTo({ x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });
      await this.xdotool('sleep', 0.04);
    }
  }

  /** Yields a wait for a drag to begin, which shows as one more window: the picture at the pointer. */
  async untilDragging() {
    const windows = async () => (await this.xdotool('search', '--onlyvisible', '--name', '')).split('\n');
    const before = await windows();
    return () => poll(async () => (await windows()).some((id) => !before.includes(id)), PATIENCE).toBe(true);
  }

  /** Presses at `from`, drags to `to`, and lets go there once `whileHeld` is done. */
  async drag(from: Point, to: Point, whileHeld?: () => Promise<unknown>) {
    const nearby = { x: from.x + 40, y: from.y };
    await this.moveTo(from);
    await this.xdotool('mousedown', 1);
    await this.glide(from, nearby);
    await whileHeld?.();
    await this.glide(nearby, to);
    await this.glide(to, { x: to.x + 12, y: to.y + 12 });
    await this.xdotool('mouseup', 1);
  }

  async stop() {
    for (const child of this.children) {
      const running = child.exitCode === null && child.signalCode === null;
      killGroup(child);
      if (running) await once(child, 'exit');
    }
    this.stopServer();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

function killGroup({ pid }: ChildProcess) {
  try {
    if (pid) process.kill(-pid, 'SIGKILL');
  } catch {
    // Every process of the group has ended already.
  }
}
