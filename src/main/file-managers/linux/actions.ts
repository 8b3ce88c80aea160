// Dolphin, Nemo and PCManFM each read a dialect of the desktop entry.
import { archiveExtensions, archiveMimeTypes, unclaimedMimeTypes, VOLUME_MIME_TYPE } from '../archive-types';
import { signedLabel } from '../labels';
import { programOf } from '../launcher';
import type { MenuFile } from '../menu-files';
import { escapePercent } from '../quoting';
import { verbs, type Launcher, type Verb } from '../verbs';
import { execOf, ICON, keyFile, localized, type Group } from './key-file';

const forArchives = (verb: Verb): boolean => verb.takes === 'archives';
const nameOf = (verb: Verb): Group => localized('Name', ({ labels }) => labels[verb.id]);

/** Dolphin runs a user's service menu only if the file is executable. */
export function dolphinActions(launcher: Launcher): MenuFile[] {
  return verbs.map((verb) => {
    const types: Group = forArchives(verb)
      ? { MimeType: archiveMimeTypes, ExcludeServiceTypes: unclaimedMimeTypes.join(',') }
      : { MimeType: ['all/allfiles', 'inode/directory'] };
    const content = keyFile({
      'Desktop Entry': {
        Type: 'Service',
        TryExec: programOf(launcher),
        Actions: [verb.id],
        ...types,
        'X-KDE-Protocols': 'file',
        'X-KDE-Priority': 'TopLevel',
      },
      [`Desktop Action ${verb.id}`]: { ...nameOf(verb), Icon: ICON, Exec: execOf(launcher, verb) },
    });
    return { path: `kio/servicemenus/valise-${verb.id}.desktop`, content, executable: true };
  });
}

export function nemoActions(launcher: Launcher): MenuFile[] {
  return verbs.map((verb) => {
    // By extension, since a MIME type would also match the documents that inherit from it.
    const types: Group = forArchives(verb)
      ? { Extensions: archiveExtensions.map((extension) => `.${extension}`), Mimetypes: [VOLUME_MIME_TYPE] }
      : { Extensions: ['any'] };
    const content = keyFile({
      'Nemo Action': {
        ...localized('Name', (text) => signedLabel(text, verb)),
        ...localized('Comment', ({ tips }) => tips[verb.id]),
        'Icon-Name': ICON,
        Exec: execOf(launcher, verb),
        Dependencies: [programOf(launcher)],
        Quote: 'double',
        Selection: 'notnone',
        UriScheme: 'file',
        ...types,
      },
    });
    return { path: `nemo/actions/valise-${verb.id}.nemo_action`, content };
  });
}

/** PCManFM 1.3.2 crashes on a `Schemes` key, and shows a `Tooltip` in place of the name. */
export function pcmanfmActions(launcher: Launcher): MenuFile[] {
  return verbs.map((verb) => {
    const content = keyFile({
      'Desktop Entry': { Type: 'Action', ...nameOf(verb), Icon: ICON, Profiles: ['main'] },
      'X-Action-Profile main': {
        TryExec: escapePercent(programOf(launcher)),
        Exec: execOf(launcher, verb),
        ...(forArchives(verb) && { MimeTypes: archiveMimeTypes }),
      },
    });
    return { path: `file-manager/actions/valise-${verb.id}.desktop`, content };
  });
}
