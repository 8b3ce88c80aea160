// The window's page: its bundle, its HTML and the files that it loads as they are.
import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { packageFolder, root } from '../project.js';
import { buildGuide } from './guide.js';
import { mendPdfText } from './pdf-text.js';
import { translatedPages, writeTranslations } from './translations.js';

const sources = join(root, 'src/renderer');
const entryPoint = join(sources, 'index.tsx');
const workers = join(sources, 'features/preview/workers');
const outdir = join(root, 'dist/renderer');

/**
 * esbuild makes a chunk for each set of lazy screens that share some code, which would spread the
 * start over dozens of files. If every screen reaches the entry point, all of that is one chunk.
 */
const oneStartingChunk = {
  name: 'one-starting-chunk',
  setup({ onLoad }) {
    onLoad({ filter: /\.tsx?$/ }, async ({ path }) => {
      if (!path.startsWith(sources) || path.startsWith(workers) || path === entryPoint) return undefined;
      return {
        contents: `${await readFile(path, 'utf8')}\nimport ${JSON.stringify(entryPoint)};`,
        loader: 'default',
      };
    });
  },
};

async function writePage({ outputFiles, metafile }) {
  const preloads = metafile.outputs['dist/renderer/index.js'].imports
    .filter(({ kind }) => kind === 'import-statement')
    .map(({ path }) => `<link rel="modulepreload" href="${basename(path)}" />`);
  const template = await readFile(join(sources, 'index.html'), 'utf8');
  const html = template.replace('</head>', `${preloads.join('')}</head>`);
  const pages = [['index.html', html], ...translatedPages(html)];
  // index.css holds the styles of the lazy screens too.
  const wanted = outputFiles.filter(({ path }) => !/^chunk-.*\.css$/.test(basename(path)));
  await mkdir(outdir, { recursive: true });
  await Promise.all([
    ...wanted.map(({ path, contents }) => writeFile(path, contents)),
    ...pages.map(([name, contents]) => writeFile(join(outdir, name), contents)),
  ]);
}

const pageWriter = {
  name: 'page-writer',
  setup: ({ onEnd }) => onEnd((result) => (result.errors.length === 0 ? writePage(result) : undefined)),
};

export const forPage = {
  absWorkingDir: root,
  entryPoints: {
    index: entryPoint,
    'pdf.worker': 'pdfjs-dist/legacy/build/pdf.worker.mjs',
    'markdown.worker': join(workers, 'markdown.worker.ts'),
    'tiff.worker': join(workers, 'tiff.worker.ts'),
  },
  outdir,
  chunkNames: 'chunk-[name]-[hash]',
  bundle: true,
  // What only some screens need is loaded with import(), from chunks of its own.
  splitting: true,
  plugins: [oneStartingChunk, mendPdfText, pageWriter],
  format: 'esm',
  target: 'chrome130',
  minify: true,
  write: false,
  metafile: true,
  logLevel: 'warning',
};

export function copyPageAssets() {
  return Promise.all([
    cp(join(root, 'assets/icon.svg'), join(outdir, 'icon.svg')),
    buildGuide(outdir),
    writeTranslations(),
    ...['cmaps', 'standard_fonts', 'wasm'].map((folder) =>
      cp(join(packageFolder('pdfjs-dist'), folder), join(outdir, 'pdf', folder), { recursive: true }),
    ),
  ]);
}
