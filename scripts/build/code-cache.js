// Makes the command line's code caches. Loading a cache takes time by its size, so each holds only the
// functions that one everyday command calls: it is run here, and V8 saves what it has compiled by then.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFileFor, compile, filename } from '../../bin/compile.cjs';
import { root } from '../project.js';

const TYPES = ['zip', 'tar', 'tar.gz', 'tar.zst', '7z'];
/** Enough files for the code that only many files take. */
const SAMPLE = join(root, 'src/main/archive/formats');

const ARGUMENTS = {
  create: (archive) => [archive, SAMPLE],
  extract: (archive) => [archive, '--to', `${archive}.files`],
};

function makeCache(command, folder) {
  const archives = TYPES.map((type) => join(folder, `sample.${type}`));
  const script = compile(command);
  const run = script.runInThisContext();
  // Each run listens for signals anew.
  process.setMaxListeners(0);

  process.on('beforeExit', function runNext() {
    const archive = archives.shift();
    if (!archive) return writeFileSync(cacheFileFor(command), script.createCachedData());
    process.argv = [process.execPath, filename, command, ...ARGUMENTS[command](archive)];
    run(createRequire(filename), dirname(filename));
    setImmediate(() => undefined);
  });
}

/** V8 compiles a script once in a process, so each cache takes its own. */
function makeAllCaches() {
  const folder = mkdtempSync(join(tmpdir(), 'valise-build-'));
  const options = { stdio: 'inherit', env: { ...process.env, XDG_CACHE_HOME: folder } };
  try {
    for (const command of Object.keys(ARGUMENTS)) {
      rmSync(cacheFileFor(command), { force: true });
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), command, folder], options);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [command, folder] = process.argv.slice(2);
if (command) makeCache(command, folder);
else makeAllCaches();
