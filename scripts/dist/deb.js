// Makes the .deb from electron-builder's unpacked app with dpkg-deb. Its own deb target downloads its tools.
import { execFileSync } from 'node:child_process';
import { chmodSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../project.js';
import { writeFiles } from './integration.js';
import { withLinuxTree } from './linux-tree.js';

const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();

const debianArchitecture = () => output('dpkg', '--print-architecture');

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
  // dpkg-deb refuses what a strict umask would give it.
  chmodSync(join(tree, 'DEBIAN'), 0o755);
}

/** Returns the package, whose path starts with `stem`. */
export function buildDeb({ unpacked, config, version, stem }) {
  const file = `${stem}_${debianArchitecture()}.deb`;
  withLinuxTree(unpacked, ({ tree, work }) => {
    addControl(tree, config, version);
    const draft = join(work, 'draft.deb');
    // The default level takes minutes longer, for a package only a little smaller.
    run('dpkg-deb', ['--root-owner-group', '-Zxz', '-z1', '--build', tree, draft], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    renameSync(draft, file);
  });
  return file;
}
