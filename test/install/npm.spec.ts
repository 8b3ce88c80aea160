// Installs Valise with npm, outside the checkout. The git install takes the last commit.
import { expect, test } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { electronCache } from '../../scripts/electron.js';
import { root } from '../../scripts/project.js';
import { readTree, tempFolder, writeTree } from '../support/files';
import { packTree, run } from '../support/programs';
import { Screen } from './support/screen';

const TREE = { 'notes.txt': 'notes', 'photos/one.txt': 'one' };
const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

const installs = {
  'npm pack'() {
    const [packed, prefix] = [tempFolder(), tempFolder()];
    run('npm', ['pack', '--pack-destination', packed], { cwd: root });
    run('npm', [...INSTALL, '--global', '--prefix', prefix, ...readdirSync(packed)], { cwd: packed });
    return join(prefix, 'bin/valise');
  },
  git() {
    const project = writeTree({ 'package.json': '{}' });
    const commit = run('git', ['rev-parse', 'HEAD'], { cwd: root }).toString().trim();
    run('npm', [...INSTALL, `git+${pathToFileURL(root)}#${commit}`], { cwd: project });
    return join(project, 'node_modules/.bin/valise');
  },
};

for (const [source, install] of Object.entries(installs)) {
  test(`an install from ${source} extracts and opens a window`, async () => {
    test.setTimeout(600_000);
    const valise = install();
    const archive = packTree('a.7z', TREE);
    const out = tempFolder();
    run(valise, ['extract', archive, '--to', out], { cwd: out });
    expect(readTree(out)).toEqual(TREE);

    const screen = await Screen.start();
    try {
      screen.launch(valise, [archive], { cwd: out, env: { VALISE_ELECTRON_CACHE: electronCache } });
      await screen.window('^a.7z .+ Valise$');
    } finally {
      await screen.stop();
    }
  });
}
