// Makes the command line's code cache. Loading a cache takes time by its size, so this one holds only the
// functions that everyday commands call: they are run here, and V8 saves what it has compiled by then.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cacheFile, compile, filename } from '../../bin/compile.cjs';
import { root } from '../project.js';

const folder = mkdtempSync(join(tmpdir(), 'valise-build-'));
process.env.XDG_CACHE_HOME = folder;

const commands = ['zip', 'tar', 'tar.gz'].flatMap((type) => {
  const archive = join(folder, `sample.${type}`);
  return [
    ['create', archive, join(root, 'bin')],
    ['extract', archive, '--to', join(folder, type)],
  ];
});

const script = compile();
const run = script.runInThisContext();
// Each run listens for signals anew.
process.setMaxListeners(0);

process.on('beforeExit', function runNext() {
  const command = commands.shift();
  if (command) {
    process.argv = [process.execPath, filename, ...command];
    run(createRequire(filename), dirname(filename));
    setImmediate(() => undefined);
  } else {
    writeFileSync(cacheFile, script.createCachedData());
    rmSync(folder, { recursive: true });
  }
});
