// The part of electron-builder's configuration that follows from the table of formats.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { generated, installedLauncher, installerMacros, integration, writeFiles } from './integration.js';

export default function associations() {
  const menus = join(generated, 'usr');
  rmSync(menus, { recursive: true, force: true });
  writeFiles(menus, integration.systemMenuFiles(installedLauncher));
  writeFiles(generated, [{ path: 'installer.nsh', content: installerMacros() }]);

  const extensions = [...integration.archiveExtensions, integration.firstVolumeExtension];
  const described = Object.entries(integration.descriptionKeys()).map(([key, value]) => [
    key,
    Array.isArray(value) ? `${value.join(';')};` : value,
  ]);
  return {
    linux: { mimeTypes: integration.archiveMimeTypes, desktop: { entry: Object.fromEntries(described) } },
    deb: { fpm: [`${menus}/=/usr`] },
    // electron-builder's own associations would take over as the default app, and not give it back.
    nsis: { include: join(generated, 'installer.nsh') },
    mac: { fileAssociations: [{ ext: extensions, name: 'Archive', role: 'Editor', rank: 'Alternate' }] },
  };
}
