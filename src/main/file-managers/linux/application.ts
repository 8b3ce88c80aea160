// What makes Valise an application that opens archives: its desktop entry, icon and MIME type.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileManagerText } from '../../../shared/text/file-managers';
import { packageRoot } from '../../archive/runtime';
import { archiveMimeTypes, VOLUME_MIME_TYPE, volumeGlobs } from '../archive-types';
import { programOf } from '../launcher';
import { MARK, type MenuFile } from '../menu-files';
import { escapeXml } from '../quoting';
import type { Launcher } from '../verbs';
import { execOf, ICON, keyFile } from './key-file';

export function desktopEntry(launcher: Launcher): MenuFile {
  const entry = {
    Type: 'Application',
    Name: 'Valise',
    GenericName: fileManagerText.genericName,
    Comment: fileManagerText.comment,
    Keywords: fileManagerText.keywords,
    Icon: ICON,
    TryExec: programOf(launcher),
    Exec: execOf(launcher),
    Terminal: 'false',
    Categories: ['Utility', 'Archiving', 'Compression'],
    MimeType: archiveMimeTypes,
    StartupWMClass: 'Valise',
  };
  return { path: 'applications/valise.desktop', content: keyFile({ 'Desktop Entry': entry }) };
}

export function icon(): MenuFile {
  const drawing = readFileSync(join(packageRoot(), 'assets', 'icon.svg'), 'utf8');
  return { path: `icons/hicolor/scalable/apps/${ICON}.svg`, content: `${drawing}<!-- ${MARK} -->\n` };
}

export function volumeType(): MenuFile {
  // The low weight lets a known type with such a name, as `.z64` is, keep it.
  const globs = volumeGlobs.map((glob) => `    <glob pattern="${glob}" weight="40"/>`);
  const content = `<?xml version="1.0" encoding="UTF-8"?>
<!-- ${MARK} -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${VOLUME_MIME_TYPE}">
    <comment>${escapeXml(fileManagerText.volume)}</comment>
    <generic-icon name="package-x-generic"/>
${globs.join('\n')}
  </mime-type>
</mime-info>
`;
  return { path: 'mime/packages/valise.xml', content };
}
