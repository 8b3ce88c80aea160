// Bundles the main process, the preload and the window's page.
import { build } from 'esbuild';
import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { packageFolder } from './project.js';

/**
 * esbuild makes a chunk for each set of lazy screens that share some code, which would spread the
 * start over dozens of files. If every screen reaches the entry point, all of that is one chunk.
 */
const oneStartingChunk = (sources, entryPoint) => ({
  name: 'one-starting-chunk',
  setup({ onLoad }) {
    onLoad({ filter: /\.tsx?$/ }, async ({ path }) => {
      if (!path.startsWith(sources) || path === entryPoint) return undefined;
      return {
        contents: `${await readFile(path, 'utf8')}\nimport ${JSON.stringify(entryPoint)};`,
        loader: 'default',
      };
    });
  },
});

async function buildPage(root, outdir) {
  const sources = join(root, 'src/renderer');
  const entryPoint = join(sources, 'index.tsx');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: { index: entryPoint, 'pdf.worker': 'pdfjs-dist/legacy/build/pdf.worker.mjs' },
    outdir,
    chunkNames: 'chunk-[name]-[hash]',
    bundle: true,
    // What only some screens need is loaded with import(), from chunks of its own.
    splitting: true,
    plugins: [oneStartingChunk(sources, entryPoint)],
    format: 'esm',
    target: 'chrome130',
    minify: true,
    write: false,
    metafile: true,
    logLevel: 'warning',
  });
  const preloads = metafile.outputs['dist/renderer/index.js'].imports
    .filter(({ kind }) => kind === 'import-statement')
    .map(({ path }) => `<link rel="modulepreload" href="${basename(path)}" />`);
  const html = await readFile(join(sources, 'index.html'), 'utf8');
  // index.css holds the styles of the lazy screens too.
  const wanted = outputFiles.filter(({ path }) => !/^chunk-.*\.css$/.test(basename(path)));
  await Promise.all([
    ...wanted.map(({ path, contents }) => writeFile(path, contents)),
    writeFile(join(outdir, 'index.html'), html.replace('</head>', `${preloads.join('')}</head>`)),
  ]);
}

export async function buildWindow(root, forNode) {
  const page = join(root, 'dist/renderer');
  await mkdir(page, { recursive: true });
  await Promise.all([
    build({ ...forNode, entryPoints: { main: 'src/main/main.ts', preload: 'src/preload/preload.ts' } }),
    buildPage(root, page),
    cp(join(root, 'assets/icon.svg'), join(page, 'icon.svg')),
    ...['cmaps', 'standard_fonts', 'wasm'].map((folder) =>
      cp(join(packageFolder('pdfjs-dist'), folder), join(page, 'pdf', folder), { recursive: true }),
    ),
  ]);
}
