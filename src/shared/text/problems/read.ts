import { formatSize } from '../format';
import { t } from '../translate';
import type { ProblemWording } from './wording';

const NOT_AN_ARCHIVE = {
  empty: () => t('This is not an archive; it seems to be an empty file.'),
  zeros: () => t('This is not an archive; it seems to be nothing but zeros.'),
  web: () => t('This is not an archive; it seems to be a web page.'),
  text: () => t('This is not an archive; it seems to be a text file.'),
  pointer: () => t('This is not an archive; it seems to be a Git LFS pointer to the real file.'),
  pdf: () => t('This is not an archive; it seems to be a PDF document.'),
  office: () => t('This is not an archive; it seems to be an Office document.'),
  picture: () => t('This is not an archive; it seems to be a picture.'),
  media: () => t('This is not an archive; it seems to be an audio or video file.'),
  program: () => t('This is not an archive; it seems to be a program.'),
};

/** What a file that is no archive seems to be. */
export type ContentKind = keyof typeof NOT_AN_ARCHIVE;

const isContentKind = (detail: string): detail is ContentKind => Object.hasOwn(NOT_AN_ARCHIVE, detail);

export const readProblems = {
  cancelled: () => ({ reason: t('Cancelled.') }),
  unexpected: (detail) => ({
    reason: detail ? t('Something went wrong ({detail}).', { detail }) : t('Something went wrong.'),
    advice: t('Try again. If it keeps happening, please report it.'),
  }),

  'not-found': () => ({
    reason: t('It does not exist.'),
    advice: t('Check the name, or whether it was moved.'),
  }),
  'is-folder': () => ({ reason: t('It is a folder.'), advice: t('Choose an archive file.') }),
  'not-a-file': () => ({
    reason: t('It is a pipe or a device.'),
    advice: t('Save the archive to a file first.'),
  }),
  'not-a-folder': () => ({ reason: t('It is a file, not a folder.'), advice: t('Choose another folder.') }),
  'no-permission': () => ({
    reason: t('Permission was denied.'),
    advice: t('Choose another place, or change its permissions.'),
  }),
  'disk-full': () => ({
    reason: t('The disk is full.'),
    advice: t('Free some space, or choose another disk.'),
  }),
  'not-enough-space': (detail) => ({
    reason: t('There is not enough free space: {size} more is needed.', { size: formatSize(Number(detail)) }),
    advice: t('Free some space, or choose another disk.'),
  }),
  'too-large-for-disk': () => ({
    reason: t('The file is larger than this disk allows.'),
    advice: t('Choose another disk.'),
  }),
  'path-too-long': () => ({
    reason: t('The path is longer than this system allows.'),
    advice: t('Extract it by itself, or to a folder with a shorter path.'),
  }),
  'disk-error': (detail) => ({
    reason: detail
      ? t('The disk reported an error ({detail}).', { detail })
      : t('The disk reported an error.'),
    advice: t('Check that it is connected, then try again.'),
  }),

  'not-an-archive': (detail) => ({
    reason: isContentKind(detail)
      ? NOT_AN_ARCHIVE[detail]()
      : t('This is not an archive that Valise can open.'),
    advice: t('If it was downloaded, the download may have failed.'),
  }),
  'foreign-format': (detail) => ({
    reason: t('Valise does not read the {format} format.', { format: detail }),
    advice: t('Open it with the program that made it, or ask for it as a zip.'),
  }),
  'arj-volumes': () => ({
    reason: t('This is one volume of an ARJ archive, and Valise cannot join ARJ volumes.'),
    advice: t('Extract the whole set with the ARJ program.'),
  }),
  'archive-changed': () => ({
    reason: t('The archive was changed or removed after it was opened.'),
    advice: t('Reload it, then try again.'),
  }),
  'archive-closed': () => ({ reason: t('The archive has been closed.'), advice: t('Open it again.') }),
  'missing-volume': (detail) => ({
    reason: t('The part "{name}" is missing.', { name: detail }),
    advice: t('Put all parts in one folder, under their original names.'),
  }),
  'needs-missing-volume': () => ({ reason: t('It cannot be read without the missing part.') }),
  truncated: () => ({
    reason: t('The archive is cut short.'),
    advice: t('Download or copy the archive again.'),
  }),
  damaged: (detail) => ({
    reason: detail ? t('The data is damaged ({detail}).', { detail }) : t('The data is damaged.'),
    advice: t('Download or copy the archive again.'),
  }),
  'bad-header': () => ({
    reason: t('The header of an entry is damaged, so that entry may be lost.'),
    advice: t('Download or copy the archive again.'),
  }),
  'bad-checksum': () => ({
    reason: t('The data does not match its checksum.'),
    advice: t('Download or copy the archive again.'),
  }),
  'wrong-size': () => ({
    reason: t('The data does not have the expected size.'),
    advice: t('Download or copy the archive again.'),
  }),
  salvaged: () => ({
    reason: t("The archive's directory is missing or damaged, so some files may be missing too."),
    advice: t('Download or copy the archive again.'),
  }),
  'damaged-tail': (detail) => ({
    reason: t('The last {size} of the archive could not be decoded, so files are missing.', {
      size: formatSize(Number(detail)),
    }),
    advice: t('Download or copy the archive again.'),
  }),
  'stream-damaged': () => ({
    reason: t('The compressed data is damaged, and this format cannot tell in which file.'),
    advice: t('Check the files before you rely on them, or get the archive again.'),
  }),
  'unsupported-method': (detail) => ({
    reason: detail
      ? t('It uses a method that Valise cannot read ({detail}).', { detail })
      : t('It uses a method that Valise cannot read.'),
    advice: t('Open it with the program that made it.'),
  }),
  'decoder-failed': (detail) => ({
    reason: detail
      ? t('The bundled 7-Zip stopped unexpectedly ({detail}).', { detail })
      : t('The bundled 7-Zip stopped unexpectedly.'),
    advice: t('Try again. If it keeps happening, reinstall Valise.'),
  }),
  'out-of-memory': () => ({
    reason: t('There is not enough memory to decompress it.'),
    advice: t('Close other programs and try again.'),
  }),
  'password-needed': () => ({
    reason: t('It is encrypted, and no password was given.'),
    advice: t('Try again with its password.'),
  }),
  'wrong-password': () => ({ reason: t('The password is wrong.'), advice: t('Check it and try again.') }),
  'damaged-or-locked': () => ({
    reason: t('The data is damaged, or has another password than the rest.'),
    advice: t('Extract it by itself with its own password, or get the archive again.'),
  }),
  'unknown-encoding': (detail) => ({
    reason: t('"{encoding}" is not a supported encoding.', { encoding: detail }),
    advice: t('Use a name such as CP866, Shift_JIS or windows-1252.'),
  }),
  'no-such-entry': () => ({
    reason: t('The archive has no such entry.'),
    advice: t('Use a path as the listing shows it.'),
  }),
  'link-target-missing': (detail) => ({
    reason: t('It is a hard link to "{target}", which is missing or damaged.', { target: detail }),
    advice: t('Download or copy the archive again.'),
  }),

  'too-many-entries': (detail) => ({
    reason: t('The archive has more than {limit, number} entries.', { limit: Number(detail) }),
    advice: t('Ask for it to be split into smaller archives.'),
  }),
  'name-past-limit': (detail) => ({
    reason: t('Its path is longer than the limit of {limit, number} characters.', { limit: Number(detail) }),
    advice: t('The archive may be damaged or malicious.'),
  }),
  'nested-past-limit': (detail) => ({
    reason: t('It is nested deeper than the limit of {limit, number} folders.', { limit: Number(detail) }),
    advice: t('The archive may be damaged or malicious.'),
  }),
  'link-past-limit': (detail) => ({
    reason: t('Its link target is longer than the limit of {limit, number} bytes.', {
      limit: Number(detail),
    }),
    advice: t('The archive may be damaged or malicious.'),
  }),
  'size-past-limit': (detail) => ({
    reason: t('A sparse file in it claims more than the limit of {size}.', {
      size: formatSize(Number(detail)),
    }),
    advice: t('The archive may be damaged or malicious.'),
  }),
  'overlapping-entries': () => ({
    reason: t('Entries of this zip share the same data, as in a zip bomb.'),
    advice: t('Do not open it elsewhere unless you trust its source.'),
  }),

  'guessed-encoding': (detail) => ({
    reason: t('The encoding of the names is unknown; {encoding} is a guess.', { encoding: detail }),
    advice: t('If they look wrong, choose another encoding.'),
  }),
  'unread-data': (detail) => ({
    reason: t('Valise did not read {size} of extra data in this file.', { size: formatSize(Number(detail)) }),
    advice: t('Keep the original if anything seems to be missing.'),
  }),
  'edit-unread': () => ({
    reason: t('The archive has extra data that Valise does not read, and changing it would drop that.'),
    advice: t('Convert it instead, and change the copy.'),
  }),
  'no-end-mark': () => ({
    reason: t('The archive has no end mark. Its files are complete, but others may be missing.'),
    advice: t('Keep the original if anything seems to be missing.'),
  }),
  'two-names': (detail) => ({
    reason: t('The archive also calls this file "{name}", so one of the two names may be damaged.', {
      name: detail,
    }),
    advice: t('Download or copy the archive again.'),
  }),
  'renamed-duplicate': (detail) => ({
    reason: t('Another entry has this name, so this one was renamed to "{name}".', { name: detail }),
  }),
  'renamed-to-fit': (detail) => ({
    reason: t('This disk does not allow the name, so it was renamed to "{name}".', { name: detail }),
  }),
  'renamed-taken': (detail) => ({
    reason: t('The name was taken, so the new item is named "{name}".', { name: detail }),
  }),
  'kept-inside': () => ({ reason: t('Its stored path led out of the destination; it was put inside.') }),
  'link-outside': (detail) => ({
    reason: t('Left out: it links to "{target}", outside the destination.', { target: detail }),
  }),
  'link-as-file': () => ({
    reason: t('This disk does not support links, so it was saved as a text file that names its target.'),
  }),
  'special-left-out': () => ({ reason: t('Left out: it is a device, pipe or socket.') }),
  'streams-left-out': (detail) => ({
    reason: t(
      'Left out: {count, plural, one {# alternate data stream} other {# alternate data streams}} that Windows attached to files.',
      { count: Number(detail) },
    ),
  }),
  'deletions-left-out': (detail) => ({
    reason: t(
      'This archive marks {count, plural, one {# file} other {# files}} to be deleted. Nothing was deleted.',
      { count: Number(detail) },
    ),
  }),
  'privileges-dropped': () => ({ reason: t('Its setuid or setgid bit was left out.') }),
} satisfies ProblemWording;
