// Writes the man page and the shell completions to dist/share/, from the command line's own table.
import { build } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { forNode } from './build/bundles.js';
import { root } from './project.js';

const bundle = join(root, 'dist/manual-files.cjs');
await build({ ...forNode, entryPoints: ['src/main/cli/manual/manual-files.ts'] });
const { manualFiles } = createRequire(import.meta.url)(bundle);
rmSync(bundle);

for (const [path, content] of Object.entries(manualFiles())) {
  const file = join(root, 'dist/share', path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}
