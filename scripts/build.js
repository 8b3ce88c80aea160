// Bundles the app, the command line and their workers into dist/.
import { build } from 'esbuild';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { cacheFile, compile } from '../bin/compile.cjs';
import { buildWindow } from './build-window.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const workers = readdirSync(join(root, 'src/main'), { recursive: true })
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [basename(file, '.ts'), join('src/main', file)]);

const forNode = {
  absWorkingDir: root,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20.18',
  // Run-time dependencies are large or hold binaries, and load on first use. The rest is bundled.
  external: ['electron', ...Object.keys(dependencies)],
  supported: { 'dynamic-import': false },
  logLevel: 'warning',
};

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([
  build({ ...forNode, entryPoints: { cli: 'src/main/cli/main.ts', ...Object.fromEntries(workers) } }),
  buildWindow(root, forNode),
]);

// Only compiled functions go into a code cache, so all are compiled at once.
setFlagsFromString('--no-lazy');
const commandLine = compile();
setFlagsFromString('--lazy');
writeFileSync(cacheFile, commandLine.createCachedData());
