// npm run dist                 this system's usual package: a .deb, an installer or a dmg, in release/
// npm run dist -- TARGET...    other targets for this system, such as AppImage or dir
import { Packager, Platform } from 'electron-builder';
import { dirname, join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeb, debianArchitecture } from './dist/deb.js';
import { ensureElectron, warnIfFallback } from './electron.js';
import { main, readJson, root } from './project.js';

await main(async () => {
  const { positionals } = parseArgs({ allowPositionals: true });
  const electron = await ensureElectron();
  warnIfFallback(electron);

  const { version } = readJson(join(root, 'package.json'));
  const label = electron.isFallback ? `${version}-unsupported-electron-${electron.version}` : version;
  const runtime = electron.isFallback && {
    electronDist: dirname(electron.executablePath),
    electronVersion: electron.version,
    artifactName: `valise_${label}_\${arch}.\${ext}`,
  };

  const asked = positionals.length === 0 && process.platform === 'linux' ? ['deb'] : positionals;
  const targets = asked.map((target) => (target === 'deb' ? 'dir' : target));
  const packager = new Packager({
    projectDir: root,
    targets: Platform.current().createTarget(targets),
    config: { ...runtime },
  });
  let unpacked;
  packager.onAfterPack(({ appOutDir }) => (unpacked = appOutDir));
  await packager.build();
  if (!asked.includes('deb')) return;

  const file = join(root, 'release', `valise_${label}_${debianArchitecture()}.deb`);
  buildDeb({ unpacked, config: packager.config, version, file });
  console.log(`Install it with: sudo apt install ./${relative(root, file)}`);
});
