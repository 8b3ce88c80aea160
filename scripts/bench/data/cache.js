import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { readJson } from '../../project.js';

/** Raise it when a generator changes. */
const VERSION = 2;
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), `valise-bench-${VERSION}`);

/**
 * A file or folder that `make(path)` creates once for all checkouts. Gives its `path` together with
 * the facts that `make` returned.
 */
export async function cached(name, make) {
  const home = join(cache, name);
  if (!existsSync(home)) {
    console.error(`Making ${name} in ${cache}…`);
    mkdirSync(cache, { recursive: true });
    const draft = mkdtempSync(`${home}.draft-`);
    try {
      writeFileSync(join(draft, 'facts.json'), JSON.stringify((await make(join(draft, name))) ?? {}));
      if (!existsSync(home)) renameSync(draft, home);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return { ...readJson(join(home, 'facts.json')), path: join(home, name) };
}
