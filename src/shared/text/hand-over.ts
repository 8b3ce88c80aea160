import { formatList } from './format';
import { t, translated } from './translate';

export const handOverText = translated(() => ({
  copy: t('Copy'),
  preparing: (name: string, count: number) =>
    count === 1
      ? t('Preparing “{name}”', { name })
      : t('Preparing {count, plural, one {# item} other {# items}}', { count }),
  failed: {
    drag: (name: string, count: number) =>
      count === 1
        ? t('“{name}” could not be dragged', { name })
        : t('{count, plural, one {# item} other {# items}} could not be dragged', { count }),
    copy: (name: string, count: number) =>
      count === 1
        ? t('“{name}” could not be copied', { name })
        : t('{count, plural, one {# item} other {# items}} could not be copied', { count }),
    paste: (name: string, count: number) =>
      count === 1
        ? t('“{name}” could not be pasted', { name })
        : t('{count, plural, one {# item} other {# items}} could not be pasted', { count }),
    open: (name: string) => t('“{name}” could not be opened', { name }),
  },
  prepared: (name: string, count: number) =>
    count === 1
      ? t('Prepared “{name}”', { name })
      : t('Prepared {count, plural, one {# item} other {# items}}', { count }),
  copied: (name: string, count: number) =>
    count === 1
      ? t('Copied “{name}”, ready to paste in a file manager', { name })
      : t('Copied {count, plural, one {# item} other {# items}}, ready to paste in a file manager', {
          count,
        }),
  releasedEarly: t('Not ready to drop yet. Drag again when it is, or extract straight to a folder.'),
  readyToDrag: t('Ready. Drag it again to drop it.'),
  noDragOnWayland: t(
    'On Wayland, this version of Valise cannot drop files into other apps. Copy and paste them, or extract them to a folder.',
  ),
  andMore: (count: number) => t('and {count, number} more', { count }),
  notReadable: (name: string) =>
    t('Another app could not get everything that it asked for from “{name}”', { name }),
  readDifferently: (name: string) => t('Some items from “{name}” were left out or renamed', { name }),
  openWith: t('Open With…'),
  openWithTitle: (name: string) => t('Open “{name}” With', { name }),
  apps: t('Apps'),
  otherApp: t('Another app…'),
  chooseApp: t('Choose an App'),
  open: t('Open'),
  programTitle: (name: string) => t('“{name}” is a program or script', { name }),
  programMessage: t(
    'Opening it may run it, and it could then read or change your files. Continue only if you trust where the archive came from.',
  ),
  openAnyway: t('Open Anyway'),
  rescueFolder: t('Valise edits'),
}));

/** About saves that other apps make to the files that they were given. */
export const saveText = translated(() => ({
  saved: (name: string, count: number) =>
    count === 1
      ? t('“{name}” was changed', { name })
      : t('{count, plural, one {# file was} other {# files were}} changed', { count }),
  savedMessage: (archive: string, count: number) =>
    count === 1
      ? t('Update it in “{archive}”? If you do not, your version is kept as a separate file.', { archive })
      : t('Update them in “{archive}”? If you do not, your versions are kept as separate files.', {
          archive,
        }),
  update: t('Update Archive'),
  keepSeparately: t('Keep Separately'),
  keeping: (name: string, count: number) =>
    count === 1
      ? t('Keeping your version of “{name}”', { name })
      : t('Keeping your versions of {count, plural, one {# file} other {# files}}', { count }),
  kept: (name: string, count: number) =>
    count === 1
      ? t('Your version is kept as “{name}”', { name })
      : t('Your versions of {count, plural, one {# file} other {# files}} are kept separately', { count }),
  notKept: (name: string, count: number) =>
    count === 1
      ? t('Your version of “{name}” could not be kept; save it elsewhere', { name })
      : t(
          'Your versions of {count, plural, one {# file} other {# files}} could not all be kept; save them elsewhere',
          { count },
        ),
  openElsewhere: (name: string) => t('“{name}” may still be open in another app', { name }),
  severalOpenElsewhere: t('Files from this archive may still be open in other apps'),
  closeMessage: (folder: string) =>
    t(
      'Save your changes there first. Once the archive is closed they can no longer go into it, and are kept in “{folder}”.',
      { folder },
    ),
  closeDecryptedMessage: (folder: string) =>
    t(
      'Save your changes there first. Once the archive is closed they can no longer go into it, and are kept without encryption in “{folder}”.',
      { folder },
    ),
  closeAnyway: t('Close Anyway'),
  rescued: (name: string, count: number) =>
    count === 1
      ? t('Your changes to “{name}” were kept', { name })
      : t('Your changes to {count, plural, one {# file} other {# files}} were kept', { count }),
  rescuedMessage: (paths: readonly string[]) =>
    t('The archive was closed before they could go into it. You will find them in {places}.', {
      places: formatList(paths),
    }),
  rescuedDecryptedMessage: (paths: readonly string[]) =>
    t(
      'The archive was closed before they could go into it. You will find them in {places}. Unlike the archive, they are not encrypted.',
      { places: formatList(paths) },
    ),
}));
