// Makes the .deb from electron-builder's unpacked app with dpkg-deb. Its own deb target downloads its tools.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { root, run } from '../project.js';
import { INSTALL_FOLDER, installedLauncher, integration, writeFiles } from './integration.js';

const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();

export const debianArchitecture = () => output('dpkg', '--print-architecture');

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

/** No maintainer scripts are needed: dpkg's triggers refresh the MIME, desktop and icon caches. */
function addControl(tree, { linux, deb }, version) {
  const fields = {
    Package: 'valise',
    Version: version,
    Architecture: debianArchitecture(),
    Maintainer: deb.maintainer,
    'Installed-Size': parseInt(output('du', '-sk', tree)),
    Section: deb.packageCategory,
    Priority: 'optional',
    Depends: deb.depends.join(', '),
    Recommends: deb.recommends.join(', '),
    Suggests: 'python3-caja, python3-nautilus, thunar-archive-plugin',
    Description: `${linux.synopsis}\n ${linux.description}`,
  };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\n`);
  writeFiles(tree, [{ path: 'DEBIAN/control', content: lines.join('') }]);
}

export function buildDeb({ unpacked, config, version, file }) {
  const tree = `${file}.tree`;
  const app = join(tree, INSTALL_FOLDER);
  rmSync(tree, { recursive: true, force: true });
  try {
    mkdirSync(dirname(app), { recursive: true });
    cpSync(unpacked, app, { recursive: true });
    addSystemFiles(tree);
    addControl(tree, config, version);
    run('chmod', ['-R', 'u=rwX,go=rX', tree]);
    // Chromium falls back on this helper where users may not make namespaces, as on Ubuntu 24.04.
    chmodSync(join(app, 'chrome-sandbox'), 0o4755);
    // The default level takes minutes longer, for a package only a little smaller.
    run('dpkg-deb', ['--root-owner-group', '-Zxz', '-z1', '--build', tree, `${file}.part`], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    renameSync(`${file}.part`, file);
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
}
