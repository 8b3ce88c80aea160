// Bundles the app, the command line and their workers into dist/.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { compactApp, compactCommandLine, forNode, nodeEntryPoints } from './build/bundles.js';
import { copyPageAssets, forPage } from './build/page.js';
import { buildWasm } from './build/wasm.js';
import { root } from './project.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
await Promise.all([
  build({ ...forNode, entryPoints: nodeEntryPoints }),
  build(forPage),
  copyPageAssets(),
  buildWasm(),
]);

compactApp();
await compactCommandLine();

execFileSync(process.execPath, [join(root, 'scripts/build/code-cache.js')], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
