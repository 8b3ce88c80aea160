// Compiles each folder of AssemblyScript in src/wasm to dist/NAME.wasm.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from '../project.js';

const SOURCES = join(root, 'src/wasm');
/** The compiler takes longer than all the rest of the build. */
const CACHE = join(root, 'node_modules/.cache/valise-wasm');
const OPTIONS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

function cacheFileFor(folder) {
  const { version } = readJson(join(root, 'node_modules/assemblyscript/package.json'));
  const hash = createHash('sha256').update(`${version} ${OPTIONS}`);
  for (const name of readdirSync(folder).sort()) hash.update(name).update(readFileSync(join(folder, name)));
  return join(CACHE, `${hash.digest('hex')}.wasm`);
}

async function compile(folder, output) {
  const { main } = await import('assemblyscript/asc');
  const draft = `${output}.${process.pid}`;
  const args = ['index.ts', '--baseDir', folder, '--outFile', draft, ...OPTIONS];
  const { error } = await main(args, { stderr: process.stderr });
  if (error) throw error;
  renameSync(draft, output);
}

export async function buildWasm() {
  for (const folder of [CACHE, join(root, 'dist')]) mkdirSync(folder, { recursive: true });
  for (const entry of readdirSync(SOURCES, { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const folder = join(SOURCES, entry.name);
    const compiled = cacheFileFor(folder);
    if (!existsSync(compiled)) await compile(folder, compiled);
    copyFileSync(compiled, join(root, 'dist', `${entry.name}.wasm`));
  }
}
