// What esbuild makes of the sources, for both the build and `npm run dev`.
import { transform } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readJson, root } from '../project.js';
import { mendPdfText } from './pdf-text.js';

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
  plugins: [mendPdfText],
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

/** Every start reads the whole script, and one character beyond ASCII would double what V8 keeps of it. */
export async function compactCommandLine() {
  const file = join(root, 'dist/cli.cjs');
  const { code } = await transform(readFileSync(file), { minifyWhitespace: true, target: forNode.target });
  // esbuild escapes them everywhere but in regular expressions.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(file, code.replace(/[\x80-\uffff]/g, escaped));
}
