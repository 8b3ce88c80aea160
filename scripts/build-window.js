// Bundles the main process, the preload and the window's page.
import { build } from 'esbuild';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { packageFolder } from './project.js';

export async function buildWindow(root, forNode) {
  const page = join(root, 'dist/renderer');
  await Promise.all([
    build({ ...forNode, entryPoints: { main: 'src/main/main.ts', preload: 'src/preload/preload.ts' } }),
    build({
      absWorkingDir: root,
      entryPoints: {
        index: 'src/renderer/index.tsx',
        'pdf.worker': 'pdfjs-dist/legacy/build/pdf.worker.mjs',
      },
      outdir: page,
      chunkNames: 'chunk-[name]-[hash]',
      bundle: true,
      // What only some screens need is loaded with import(), from chunks of its own.
      splitting: true,
      format: 'esm',
      target: 'chrome130',
      minify: true,
      logLevel: 'warning',
    }),
    cp(join(root, 'src/renderer/index.html'), join(page, 'index.html')),
    cp(join(root, 'assets/icon.svg'), join(page, 'icon.svg')),
    ...['cmaps', 'standard_fonts', 'wasm'].map((folder) =>
      cp(join(packageFolder('pdfjs-dist'), folder), join(page, 'pdf', folder), { recursive: true }),
    ),
  ]);
}
