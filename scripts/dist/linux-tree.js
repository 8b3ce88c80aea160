// The files that the .deb and the .rpm install.
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../project.js';
import { generated, INSTALL_FOLDER, installedLauncher, integration, writeFiles } from './integration.js';

function addSystemFiles(tree) {
  const icons = readdirSync(join(root, 'assets/icons')).map((name) => ({
    path: `icons/hicolor/${name.replace('.png', '')}/apps/valise.png`,
    content: readFileSync(join(root, 'assets/icons', name)),
  }));
  const notices = ['LICENSE', 'THIRD-PARTY-NOTICES.md'].map((name) => readFileSync(join(root, name), 'utf8'));
  writeFiles(join(tree, 'usr'), integration.systemMenuFiles(installedLauncher));
  writeFiles(join(tree, 'usr/share'), [
    integration.desktopEntry(installedLauncher),
    integration.icon(),
    ...icons,
    { path: 'doc/valise/copyright', content: notices.join('\n') },
  ]);
  mkdirSync(join(tree, 'usr/bin'));
  symlinkSync(installedLauncher[0], join(tree, 'usr/bin/valise'));
}

/** The man page and the completions. Debian's zsh looks in another folder than the others'. */
function addManuals(tree) {
  const share = join(tree, 'usr/share');
  cpSync(join(root, 'dist/share'), share, { recursive: true });
  run('gzip', ['-9', '--no-name', join(share, 'man/man1/valise.1')]);
  cpSync(join(share, 'zsh/site-functions'), join(share, 'zsh/vendor-completions'), { recursive: true });
}

/** Lays electron-builder's unpacked app out as on an installed system, for as long as `pack` runs. */
export function withLinuxTree(unpacked, pack) {
  const work = mkdtempSync(join(generated, 'package-'));
  const tree = join(work, 'tree');
  try {
    cpSync(unpacked, join(tree, INSTALL_FOLDER), { recursive: true });
    addSystemFiles(tree);
    addManuals(tree);
    run('chmod', ['-R', 'u=rwX,go=rX', tree]);
    // Chromium falls back on this helper where users may not make namespaces, as on Ubuntu 24.04.
    chmodSync(join(tree, INSTALL_FOLDER, 'chrome-sandbox'), 0o4755);
    pack({ tree, work });
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
