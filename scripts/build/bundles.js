// What esbuild makes of the sources, for both the build and `npm run dev`.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readJson, root } from '../project.js';

const { dependencies } = readJson(join(root, 'package.json'));

export const forNode = {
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

const workers = readdirSync(join(root, 'src/main'), { recursive: true })
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file) => [basename(file, '.ts'), join('src/main', file)]);

export const nodeEntryPoints = {
  main: 'src/main/main.ts',
  preload: 'src/preload/preload.ts',
  cli: 'src/main/cli/main.ts',
  ...Object.fromEntries(workers),
};
