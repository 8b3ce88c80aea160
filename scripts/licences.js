// Writes the licence of every package that Valise's code imports, and of theirs, to dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolder, readJson, root } from './project.js';

const IMPORT = /(?:\bfrom |\bimport[ (]|\brequire\()'((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^']*)?'/g;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

function importedPackages() {
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  const imported = readdirSync(join(root, 'src'), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [...readFileSync(join(root, 'src', file), 'utf8').matchAll(IMPORT)])
    .map((match) => match[1]);
  // Electron brings its own notices, and its package's dependencies only download it.
  const bundled = imported.filter((name) => name in devDependencies && name !== 'electron');
  return [...Object.keys(dependencies), ...bundled];
}

function noticeOf(folder) {
  const { name, version, license } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

// A set visits what is added while it is iterated.
const folders = new Set(importedPackages().map((name) => packageFolder(name)));
for (const folder of folders) {
  const { dependencies = {} } = readJson(join(folder, 'package.json'));
  for (const name of Object.keys(dependencies)) folders.add(packageFolder(name, folder));
}
const notices = [...folders].sort().map(noticeOf);
writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES.txt'), `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
