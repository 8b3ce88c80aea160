// What makes Valise an application that opens archives: its desktop entry, icon and MIME type.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../archive/runtime';
import { archiveMimeTypes, VOLUME_MIME_TYPE, volumeGlobs } from '../archive-types';
import { byLocale, textIn } from '../labels';
import { programOf } from '../launcher';
import { MARK, type MenuFile } from '../menu-files';
import { escapeXml } from '../quoting';
import type { Launcher } from '../verbs';
import { execOf, ICON, keyFile, localized, type Group } from './key-file';

export const descriptionKeys = (): Group => ({
  ...localized('GenericName', ({ genericName }) => genericName),
  ...localized('Comment', ({ comment }) => comment),
  ...localized('Keywords', ({ keywords }) => keywords),
});

export function desktopEntry(launcher: Launcher): MenuFile {
  const entry = {
    Type: 'Application',
    Name: 'Valise',
    ...descriptionKeys(),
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
  const translations = byLocale(({ volume }) => escapeXml(volume)).map(
    ([locale, text]) => `    <comment xml:lang="${locale}">${text}</comment>`,
  );
  const content = `<?xml version="1.0" encoding="UTF-8"?>
<!-- ${MARK} -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${VOLUME_MIME_TYPE}">
    <comment>${escapeXml(textIn('en').volume)}</comment>
${translations.join('\n')}
    <generic-icon name="package-x-generic"/>
${globs.join('\n')}
  </mime-type>
</mime-info>
`;
  return { path: 'mime/packages/valise.xml', content };
}
