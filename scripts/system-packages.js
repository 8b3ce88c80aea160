// The Debian packages that Valise and its tests need.
import { spawnSync } from 'node:child_process';
import { isRoot, run } from './project.js';

export const forElectron = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'];
export const forDisplay = ['xvfb', 'xauth', 'fonts-dejavu-core'];
export const forArchives = [
  'libarchive-tools',
  'arj',
  'zip',
  'unzip',
  'bzip2',
  'xz-utils',
  'zstd',
  'lz4',
  'libdeflate0',
  'libisal2',
  'lzip',
  'ncompress',
  'cpio',
  'xorriso',
  'strace',
  'libtiff-tools',
];
export const forBench = ['time', 'isal', 'pigz', 'lbzip2'];
export const forDesktop = [
  'openbox',
  'thunar',
  'fuse3',
  'xdotool',
  'xclip',
  'dbus',
  'xdg-utils',
  'desktop-file-utils',
  'shared-mime-info',
  'libglib2.0-bin',
  'python3',
  'gnome-keyring',
  'libsecret-1-0',
  'man-db',
  'fonts-noto-core',
  'fonts-noto-cjk',
  'zsh',
  'fish',
];
export const forRpm = ['rpm'];
export const forWayland = ['sway', 'grim'];
// Without the preloader, Linux may put the heap where Windows has fixed addresses, and a start then fails.
export const forWine = ['wine', 'wine64', 'wine64-preloader', 'nsis'];

/** Installed names and the names they provide, as newer releases renamed some (libasound2t64). */
function installedPackages() {
  const format = '${db:Status-Status} ${Package}, ${Provides}\n';
  const { error, stdout } = spawnSync('dpkg-query', ['--show', '--showformat', format], { encoding: 'utf8' });
  if (error) return undefined;
  const lines = stdout.split('\n').filter((line) => line.startsWith('installed '));
  return new Set(lines.flatMap((line) => line.split(/[ ,]+/)));
}

function currentName(name) {
  const isRenamed = name.startsWith('lib') && spawnSync('apt-cache', ['show', `${name}t64`]).status === 0;
  return isRenamed ? `${name}t64` : name;
}

const install = (names) => ['install', '--yes', '--no-install-recommends', ...names.map(currentName)];

/** Root gets the missing packages installed, others get the command. Does nothing on systems without dpkg. */
export function ensurePackages(...lists) {
  const installed = process.platform === 'linux' && installedPackages();
  if (!installed) return;
  const missing = lists.flat().filter((name) => !installed.has(name));
  if (missing.length === 0) return;

  if (!isRoot) {
    throw new Error(
      `Some system packages are missing. Run:\n\n  sudo apt-get ${install(missing).join(' ')}\n`,
    );
  }
  const patient = ['-qq', '-o', 'DPkg::Lock::Timeout=300', '-o', 'Acquire::Retries=3'];
  console.error(`Installing ${missing.join(', ')}…`);
  // One unreachable source fails the update, though the others may have all that is needed.
  spawnSync('apt-get', [...patient, 'update'], { stdio: 'inherit' });
  run('apt-get', [...patient, ...install(missing)], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
