// npm run dist                 this system's usual packages, in release/: a .deb and an .rpm, an installer or a dmg
// npm run dist -- TARGET...    only these targets for this system, such as deb, rpm, AppImage or dir
import { Packager, Platform } from 'electron-builder';
import { dirname, join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeb } from './dist/deb.js';
import { buildRpm } from './dist/rpm.js';
import { signingConfig } from './dist/signing.js';
import { ensureElectron, warnIfFallback } from './electron.js';
import { isOnPath, isRoot, main, readJson, root } from './project.js';
import { ensurePackages, forRpm } from './system-packages.js';

/** These are made from electron-builder's `dir` target, with the system's own tools. */
const LINUX_PACKAGES = {
  deb: { build: buildDeb, tool: 'dpkg-deb', installer: 'apt' },
  rpm: { build: buildRpm, tool: 'rpmbuild', installer: 'dnf' },
};

const lacksTool = (target) => !isOnPath(LINUX_PACKAGES[target].tool);

function chooseTargets(asked) {
  if (process.platform !== 'linux') return asked;
  const wanted = asked.length > 0 ? asked : Object.keys(LINUX_PACKAGES);
  if (isRoot && wanted.includes('rpm')) ensurePackages(forRpm);
  const unbuildable = wanted.filter((target) => target in LINUX_PACKAGES && lacksTool(target));
  for (const target of unbuildable) {
    const message = `The .${target} needs ${LINUX_PACKAGES[target].tool}, which is not installed.`;
    if (asked.length > 0 || unbuildable.length === wanted.length) throw new Error(message);
    console.error(message);
  }
  return wanted.filter((target) => !unbuildable.includes(target));
}

await main(async () => {
  const targets = chooseTargets(parseArgs({ allowPositionals: true }).positionals);
  const electron = await ensureElectron();
  warnIfFallback(electron);

  const { version } = readJson(join(root, 'package.json'));
  const label = electron.isFallback ? `${version}-unsupported-electron-${electron.version}` : version;
  const runtime = electron.isFallback && {
    electronDist: dirname(electron.executablePath),
    electronVersion: electron.version,
  };

  const builderTargets = new Set(targets.map((target) => (target in LINUX_PACKAGES ? 'dir' : target)));
  const packager = new Packager({
    projectDir: root,
    targets: Platform.current().createTarget([...builderTargets]),
    config: { ...runtime, ...signingConfig(), artifactName: `valise_${label}_\${arch}.\${ext}` },
  });
  let unpacked;
  packager.onAfterPack(({ appOutDir }) => (unpacked = appOutDir));
  await packager.build();

  const stem = join(root, 'release', `valise_${label}`);
  for (const { build, installer } of targets.flatMap((target) => LINUX_PACKAGES[target] ?? [])) {
    const file = build({ unpacked, config: packager.config, version, stem });
    console.log(`Install it with: sudo ${installer} install ./${relative(root, file)}`);
  }
});
