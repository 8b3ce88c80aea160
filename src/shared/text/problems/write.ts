import { formatSize } from '../format';
import { t } from '../translate';
import type { ProblemWording } from './wording';

export const writeProblems = {
  'output-exists': () => ({
    reason: t('A file with this name already exists.'),
    advice: t('Choose another name, or choose to replace it.'),
  }),
  'output-is-input': () => ({
    reason: t('The new archive would replace its own source.'),
    advice: t('Choose another name.'),
  }),
  'cannot-encrypt': (detail) => ({
    reason: t('A {format} cannot have a password.', { format: detail }),
    advice: t('Choose zip or 7z to protect it.'),
  }),
  'cannot-hide-names': () => ({
    reason: t('Names can be hidden only in a 7z that has a password.'),
    advice: t('Choose 7z and give a password, or leave the names visible.'),
  }),
  'password-unusable': () => ({
    reason: t('A password cannot be empty or contain a line break or other control character.'),
    advice: t('Choose another password.'),
  }),
  'password-too-long': (detail) => ({
    reason: t('Other programs cannot open a zip whose password is longer than {limit, number} bytes.', {
      limit: Number(detail),
    }),
    advice: t('Choose a shorter password, or 7z.'),
  }),
  'too-many-volumes': (detail) => ({
    reason: t('It would take more than {limit, number} volumes.', { limit: Number(detail) }),
    advice: t('Choose a larger volume size.'),
  }),
  'input-unreadable': () => ({
    reason: t('Permission to read it was denied.'),
    advice: t('Change its permissions, or leave it out.'),
  }),
  'input-shrank': () => ({
    reason: t('It got shorter while it was being read.'),
    advice: t('Close the program that is changing it, then try again.'),
  }),
  'encoder-failed': (detail) => ({
    reason: detail
      ? t('The bundled 7-Zip could not write the archive ({detail}).', { detail })
      : t('The bundled 7-Zip could not write the archive.'),
    advice: t('Try again, or choose another format.'),
  }),
  'not-verified': () => ({
    reason: t('The new archive could not be verified, so it was discarded.'),
    advice: t('Nothing was changed. Try again, or choose another disk or format.'),
  }),
  'listing-differs': () => ({ reason: t('Its entries are not the ones that were written.') }),
  'contents-differ': () => ({ reason: t('Its contents are not the ones that were read.') }),
  'size-misstated': () => ({
    reason: t('It does not have the same size each time that it is read.'),
    advice: t('Test the archive that it comes from.'),
  }),
  incomplete: (detail) => ({
    reason: t('Not everything could be read, so the archive is named "{name}".', { name: detail }),
  }),

  'clutter-left-out': (detail) => ({
    reason: t(
      '{count, plural, one {# item of system clutter, such as .DS_Store or Thumbs.db, was left out.} other {# items of system clutter, such as .DS_Store or Thumbs.db, were left out.}}',
      { count: Number(detail) },
    ),
  }),
  'ignored-left-out': (detail) => ({
    reason: t(
      '{count, plural, one {# file or folder that .gitignore lists was left out.} other {# files or folders that .gitignore lists were left out.}}',
      { count: Number(detail) },
    ),
  }),
  'taken-left-out': (detail) => ({
    reason: t(
      '{count, plural, one {# file was skipped because its name is taken.} other {# files were skipped because their names are taken.}}',
      { count: Number(detail) },
    ),
  }),
  'mac-metadata-left-out': (detail) => ({
    reason: t(
      '{count, plural, one {# file of macOS metadata was left out.} other {# files of macOS metadata were left out.}}',
      { count: Number(detail) },
    ),
  }),
  'earlier-copies-left-out': (detail) => ({
    reason: t(
      '{count, plural, one {# earlier copy of a file that appears again in the archive was left out.} other {# earlier copies of files that appear again in the archive were left out.}}',
      { count: Number(detail) },
    ),
  }),
  'unread-left-out': (detail) => ({
    reason: t('Data that belonged to no entry ({size}) was left out.', { size: formatSize(Number(detail)) }),
  }),
  'itself-left-out': () => ({ reason: t('Left out: an archive cannot contain itself.') }),
  'link-left-out-of-7z': () => ({
    reason: t('Left out: it is a link or a junction, which a 7z made on Windows cannot keep.'),
    advice: t('Choose zip or tar to keep it.'),
  }),
  'set-replaced': (detail) => ({
    reason: t('{count, plural, one {# earlier file was replaced.} other {# earlier files were replaced.}}', {
      count: Number(detail),
    }),
  }),
  'old-files-kept': (detail) => ({
    reason: t('Files of the earlier archive are still in the folder "{folder}".', { folder: detail }),
    advice: t('Move them back, or delete them if you do not need them.'),
  }),
  'archive-not-flushed': () => ({
    reason: t('It is in place, but the disk did not confirm that it has been saved.'),
    advice: t('Test it before you delete the originals.'),
  }),
  'cannot-store': (detail) => ({
    reason: t('A {format} is always compressed, so the fastest level was used.', { format: detail }),
    advice: t('Choose tar for no compression.'),
  }),
  'container-encrypted': () => ({
    reason: t('Apps for this kind of file cannot open it while it has a password.'),
  }),
  'container-lacks-file': (detail) => ({
    reason: t('Apps for this kind of file may refuse it, because it has no "{name}" at its top.', {
      name: detail,
    }),
    advice: t('Compress what is in the folder, not the folder itself.'),
  }),
  'changed-while-read': () => ({
    reason: t('It changed while it was being read, so its copy may be out of date.'),
  }),
  'name-not-unicode': () => ({ reason: t('Its name is not UTF-8 on this disk, so it was read as Latin-1.') }),
  'password-dropped': () => ({
    reason: t('The original has a password and the new archive has none: anyone can read it.'),
    advice: t('Convert to zip or 7z with a password to protect it.'),
  }),
  'names-exposed': () => ({
    reason: t('The original hides its names, and the new archive shows them without the password.'),
    advice: t('Choose 7z to keep them hidden.'),
  }),
  'comment-dropped': (detail) => ({
    reason: t("A {format} cannot store the archive's comment, so it was left out.", { format: detail }),
  }),
  'hard-links-copied': (detail) => ({
    reason: t('A {format} cannot store hard links, so each is a full copy.', { format: detail }),
  }),

  'read-only-archive': () => ({
    reason: t('Archives of this kind cannot be changed.'),
    advice: t('Convert it to a single zip, 7z or tar first.'),
  }),
  'foreign-entry': () => ({ reason: t('It belongs to another archive.') }),
  'edit-damaged': () => ({
    reason: t('The archive is damaged, and changing it could lose what can still be saved.'),
    advice: t('Extract or convert it instead.'),
  }),
  'edit-not-verified': () => ({
    reason: t('The changed archive could not be verified, so the original was kept.'),
    advice: t('Test the archive. Converting it to a new one may make it editable.'),
  }),
  'name-unusable': () => ({
    reason: t('A name cannot be empty, "." or "..", or contain a slash, backslash or control character.'),
    advice: t('Choose another name.'),
  }),
  'name-taken': () => ({
    reason: t('An item with this name already exists in the folder.'),
    advice: t('Choose another name.'),
  }),
  'move-into-itself': () => ({
    reason: t('A folder cannot be moved into itself.'),
    advice: t('Choose another folder.'),
  }),
  'nothing-to-undo': () => ({ reason: t('There is no change to undo.') }),
  'nothing-to-redo': () => ({ reason: t('There is no change to redo.') }),
  'archive-busy': () => ({
    reason: t('The archive cannot be changed while other work on it is in progress.'),
    advice: t('Wait for it to finish, or cancel it.'),
  }),
  'hard-links-split': () => ({
    reason: t('Other hard links to this archive still lead to its earlier version.'),
  }),
  'name-ambiguous': () => ({
    reason: t('The archive has several entries with this name.'),
    advice: t('Rename one of them first.'),
  }),
} satisfies ProblemWording;
