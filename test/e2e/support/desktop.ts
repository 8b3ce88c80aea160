import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureElectron } from '../../../scripts/electron.js';
import type { Switch } from '../../../src/shared/settings';
import { seededBytes, writeTree, type Tree } from '../../support/files';
import { packTree, run } from '../../support/programs';
import { test as base, expect } from './app';
import type { ValiseWindow } from './window';

export { expect };

interface Fixtures {
  /** The environment in which a process is the same Valise as `launch` starts, with a home of its own. */
  env: Record<string, string>;
  /** Runs Valise as a file manager does, with nothing attached, and yields its exit status. */
  runValise: (args: string[]) => Promise<number | null>;
  /** Packs a tree into `folder`. */
  pack: (name: string, tree: Tree, options?: string[]) => string;
  turnOn: (...names: Switch[]) => void;
  /** The names of the files that are staged now. */
  staged: (pattern?: string) => string[];
}

export const test = base.extend<Fixtures>({
  env: ({ profile }, use) =>
    use({
      HOME: profile,
      XDG_DATA_HOME: join(profile, 'share'),
      XDG_CONFIG_HOME: join(profile, 'config'),
      XDG_CACHE_HOME: join(profile, 'cache'),
      VALISE_USER_DATA: join(profile, 'data'),
    }),

  async runValise({ folder, env }, use) {
    const electron = await ensureElectron();
    const children: ChildProcess[] = [];
    await use(async (args) => {
      const child = spawn(electron.executablePath, [...electron.args, ...args], {
        cwd: folder,
        env: { ...process.env, ...env },
        stdio: 'ignore',
      });
      children.push(child);
      return (await once(child, 'exit'))[0];
    });
    for (const child of children) child.kill('SIGKILL');
  },

  pack: ({ folder }, use) =>
    use((name, tree, options) => {
      const made = join(packTree(name, tree, options), '..');
      for (const part of readdirSync(made)) renameSync(join(made, part), join(folder, part));
      return join(folder, name);
    }),

  turnOn: ({ profile }, use) =>
    use((...names) => {
      const settings = { version: 1, ...Object.fromEntries(names.map((name) => [name, true])) };
      writeTree({ 'data/settings.json': JSON.stringify(settings) }, profile);
    }),

  staged: ({ profile }, use) =>
    use((pattern = 'files/*') => {
      const cache = join(profile, 'cache');
      mkdirSync(cache, { recursive: true });
      const found = run('find', [
        cache,
        '-ignore_readdir_race',
        '(',
        '-name',
        'view-*',
        '-prune',
        '-false',
        ')',
        '-o',
        '-path',
        `*/staging-*/${pattern}`,
        '-type',
        'f',
      ]);
      return String(found)
        .split('\n')
        .filter(Boolean)
        .map((path) => basename(path))
        .sort();
    }),
});

/** A small compressed file that takes long to decode. Yields the contents of each of its megabytes. */
export function writeSlowArchive(path: string, megabytes: number, compressor = 'bzip2') {
  const megabyte = Buffer.alloc(1e6, seededBytes(5000));
  const stream = run(compressor, [], { input: megabyte });
  writeFileSync(path, Buffer.concat(Array(megabytes).fill(stream)));
  return megabyte;
}

/** Quits through the warning that an entry is open elsewhere, and waits for the app to end. */
export async function quitAnyway(window: ValiseWindow) {
  const ended = window.app.waitForEvent('close', { timeout: 0 });
  await window.app.evaluate(({ app }) => app.quit());
  await expect(window.button('Close Anyway')).toBeVisible();
  // The window may go before the click has been acknowledged.
  await window
    .button('Close Anyway')
    .click()
    .catch(() => undefined);
  await ended;
}
