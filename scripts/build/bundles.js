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
  main: 'src/main/start.ts',
  app: 'src/main/main.ts',
  preload: 'src/preload/preload.ts',
  cli: 'src/main/cli/main.ts',
  ...Object.fromEntries(workers),
};

/** One character beyond ASCII would double what V8 keeps of a script. esbuild leaves them in regular expressions. */
function toAscii(code) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\x80-\uffff]/g, escaped);
}

/** Their lines stay, for the stack traces in the log. */
export function compactApp() {
  for (const file of ['app.cjs', 'session.worker.cjs'].map((name) => join(root, 'dist', name)))
    writeFileSync(file, toAscii(readFileSync(file, 'utf8')));
}

/** Every start reads the whole script. */
export async function compactCommandLine() {
  const file = join(root, 'dist/cli.cjs');
  const { code } = await transform(readFileSync(file), { minifyWhitespace: true, target: forNode.target });
  writeFileSync(file, toAscii(code));
}
