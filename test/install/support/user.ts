import { chromium } from '@playwright/test';
import { execFileSync, spawnSync, type SpawnOptions } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { tempFolder, writeTree, type Tree } from '../../support/files';
import { poll } from '../../support/poll';
import { packTree, run } from '../../support/programs';
import type { ProgramOptions, Screen } from './screen';

const NOBODY = 65534;
const CAPTURED = { stdio: 'pipe', encoding: 'utf8', timeout: 60_000 } as const;

/** Someone who is not root, with an empty home, in front of a screen. */
export class User {
  readonly home = tempFolder();
  readonly options = {
    uid: NOBODY,
    gid: NOBODY,
    cwd: this.home,
    // Without an address, a session bus would be started that outlives the test.
    env: { HOME: this.home, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', DBUS_SESSION_BUS_ADDRESS: 'disabled:' },
  } satisfies SpawnOptions;
  /** For the programs that stay on the screen. */
  screenOptions: ProgramOptions = this.options;

  constructor(readonly screen: Screen) {
    this.write({});
  }

  /** Gives the user these files, relative to their home. */
  write(tree: Tree) {
    writeTree(tree, this.home);
    run('chown', ['-R', `${NOBODY}:${NOBODY}`, this.home]);
  }

  /** Gives the user an archive of a tree or a folder, and returns its path. */
  archive(path: string, tree: Tree | string, options?: string[]) {
    const target = join(this.home, path);
    mkdirSync(dirname(target), { recursive: true });
    copyFileSync(packTree(basename(path).replace(/^[^.]*/, 'a'), tree, options), target);
    this.write({});
    return target;
  }

  /** Runs a command to its end, with no display. */
  run(command: string, ...args: string[]) {
    return execFileSync(command, args, { ...this.options, ...CAPTURED });
  }

  /** Runs a command to its end, on the screen. */
  runOnScreen(command: string, ...args: string[]) {
    const env = { ...this.options.env, DISPLAY: this.screen.display };
    return execFileSync(command, args, { ...this.options, ...CAPTURED, env });
  }

  launch(command: string, ...args: string[]) {
    return this.screen.launch(command, args, this.screenOptions);
  }

  /** Opens an archive with the installed command, and connects to its window to see what that shows. */
  async openAndWatch(archive: string, ...switches: string[]) {
    this.launch('valise', archive, '--remote-debugging-port=0', ...switches);
    const window = await this.screen.window(`^${basename(archive)} .+ Valise$`);
    const [port] = readFileSync(join(this.home, '.config/Valise/DevToolsActivePort'), 'utf8').split('\n');
    const [context] = (await chromium.connectOverCDP(`http://127.0.0.1:${port}`)).contexts();
    await poll(() => context.pages().length).toBeGreaterThan(0);
    return { window, context, page: context.pages()[0] };
  }

  /** What Valise keeps in the user's cache. That includes spools, which have no name while they are open. */
  cachedBytes() {
    const cache = join(this.home, '.cache/valise');
    const named = parseInt(this.run('du', '-sb', '--exclude=view-*', cache));
    const findSpools = 'find /proc/[0-9]*/fd -lname "$0/* (deleted)" -exec stat -Lc %s {} +';
    // Its status is no guide: processes and descriptors end while it looks.
    const spools = spawnSync('sh', ['-c', findSpools, cache], CAPTURED).stdout.split('\n');
    return spools.reduce((sum, size) => sum + Number(size), named);
  }

  /** The installed app's processes of one type, such as 'renderer', that belong to this user's profile. */
  processes(type: string) {
    return readdirSync('/proc').flatMap((pid) => {
      try {
        const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
        const isOurs = command.includes(`--type=${type}`) && command.includes(this.home);
        return isOurs ? [{ command, status: readFileSync(`/proc/${pid}/status`, 'utf8') }] : [];
      } catch {
        return [];
      }
    });
  }
}
