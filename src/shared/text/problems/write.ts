import { formatCount, formatSize } from '../format';
import type { ProblemWording } from './wording';

const ANOTHER_NAME = 'Choose another name.';
const ENCRYPTING_FORMATS = 'Choose zip or 7z to protect it.';

/** The sentence for a count that a problem's detail gives. */
const byCount = (detail: string, one: string, many: (count: string) => string): string =>
  detail === '1' ? one : many(formatCount(Number(detail)));

export const writeProblems = {
  'output-exists': () => ({
    reason: 'A file with this name already exists.',
    advice: 'Choose another name, or choose to replace it.',
  }),
  'output-is-input': () => ({
    reason: 'The new archive would replace its own source.',
    advice: ANOTHER_NAME,
  }),
  'cannot-encrypt': (detail) => ({
    reason: `A ${detail} cannot have a password.`,
    advice: ENCRYPTING_FORMATS,
  }),
  'cannot-hide-names': () => ({
    reason: 'Names can be hidden only in a 7z that has a password.',
    advice: 'Choose 7z and give a password, or leave the names visible.',
  }),
  'password-unusable': () => ({
    reason: 'A password cannot be empty or contain a line break or other control character.',
    advice: 'Choose another password.',
  }),
  'password-too-long': (detail) => ({
    reason: `Other programs cannot open a zip whose password is longer than ${detail} bytes.`,
    advice: 'Choose a shorter password, or 7z.',
  }),
  'too-many-volumes': (detail) => ({
    reason: `It would take more than ${detail} volumes.`,
    advice: 'Choose a larger volume size.',
  }),
  'input-unreadable': () => ({
    reason: 'Permission to read it was denied.',
    advice: 'Change its permissions, or leave it out.',
  }),
  'input-shrank': () => ({
    reason: 'It got shorter while it was being read.',
    advice: 'Close the program that is changing it, then try again.',
  }),
  'encoder-failed': (detail) => ({
    reason: `The bundled 7-Zip could not write the archive (${detail}).`,
    advice: 'Try again, or choose another format.',
  }),
  'not-verified': (detail) => ({
    reason: `The new archive could not be verified, so it was discarded. ${detail}`.trim(),
    advice: 'Nothing was changed. Try again, or choose another disk or format.',
  }),
  'listing-differs': () => ({ reason: 'Its entries are not the ones that were written.' }),
  'contents-differ': () => ({ reason: 'Its contents are not the ones that were read.' }),
  'size-misstated': () => ({
    reason: 'It does not have the same size each time that it is read.',
    advice: 'Test the archive that it comes from.',
  }),
  incomplete: (detail) => ({
    reason: `Not everything could be read, so the archive is named "${detail}".`,
  }),

  'clutter-left-out': (detail) => ({
    reason: byCount(
      detail,
      '1 item of system clutter, such as .DS_Store or Thumbs.db, was left out.',
      (count) => `${count} items of system clutter, such as .DS_Store or Thumbs.db, were left out.`,
    ),
  }),
  'ignored-left-out': (detail) => ({
    reason: byCount(
      detail,
      '1 file or folder that .gitignore lists was left out.',
      (count) => `${count} files or folders that .gitignore lists were left out.`,
    ),
  }),
  'taken-left-out': (detail) => ({
    reason: byCount(
      detail,
      '1 file was skipped because its name is taken.',
      (count) => `${count} files were skipped because their names are taken.`,
    ),
  }),
  'mac-metadata-left-out': (detail) => ({
    reason: byCount(
      detail,
      '1 file of macOS metadata was left out.',
      (count) => `${count} files of macOS metadata were left out.`,
    ),
  }),
  'earlier-copies-left-out': (detail) => ({
    reason: byCount(
      detail,
      '1 earlier copy of a file that appears again in the archive was left out.',
      (count) => `${count} earlier copies of files that appear again in the archive were left out.`,
    ),
  }),
  'unread-left-out': (detail) => ({
    reason: `Data that belonged to no entry (${formatSize(Number(detail))}) was left out.`,
  }),
  'itself-left-out': () => ({ reason: 'Left out: an archive cannot contain itself.' }),
  'link-left-out-of-7z': () => ({
    reason: 'Left out: it is a link or a junction, which a 7z made on Windows cannot keep.',
    advice: 'Choose zip or tar to keep it.',
  }),
  'set-replaced': (detail) => ({ reason: `${detail} earlier files were replaced.` }),
  'old-files-kept': (detail) => ({
    reason: `Files of the earlier archive are still in the folder "${detail}".`,
    advice: 'Move them back, or delete them if you do not need them.',
  }),
  'archive-not-flushed': () => ({
    reason: 'It is in place, but the disk did not confirm that it has been saved.',
    advice: 'Test it before you delete the originals.',
  }),
  'cannot-store': (detail) => ({
    reason: `A ${detail} is always compressed, so the fastest level was used.`,
    advice: 'Choose tar for no compression.',
  }),
  'container-encrypted': () => ({
    reason: 'Apps for this kind of file cannot open it while it has a password.',
  }),
  'container-lacks-file': (detail) => ({
    reason: `Apps for this kind of file may refuse it, because it has no "${detail}" at its top.`,
    advice: 'Compress what is in the folder, not the folder itself.',
  }),
  'changed-while-read': () => ({
    reason: 'It changed while it was being read, so its copy may be out of date.',
  }),
  'name-not-unicode': () => ({ reason: 'Its name is not UTF-8 on this disk, so it was read as Latin-1.' }),
  'password-dropped': () => ({
    reason: 'The original has a password and the new archive has none: anyone can read it.',
    advice: 'Convert to zip or 7z with a password to protect it.',
  }),
  'names-exposed': () => ({
    reason: 'The original hides its names, and the new archive shows them without the password.',
    advice: 'Choose 7z to keep them hidden.',
  }),
  'comment-dropped': (detail) => ({
    reason: `A ${detail} cannot store the archive's comment, so it was left out.`,
  }),
  'hard-links-copied': (detail) => ({
    reason: `A ${detail} cannot store hard links, so each is a full copy.`,
  }),

  'read-only-archive': () => ({
    reason: 'Archives of this kind cannot be changed.',
    advice: 'Convert it to a single zip, 7z or tar first.',
  }),
  'foreign-entry': () => ({ reason: 'It belongs to another archive.' }),
  'edit-damaged': () => ({
    reason: 'The archive is damaged, and changing it could lose what can still be saved.',
    advice: 'Extract or convert it instead.',
  }),
  'edit-not-verified': (detail) => ({
    reason: `The changed archive could not be verified, so the original was kept. ${detail}`.trim(),
    advice: 'Test the archive. Converting it to a new one may make it editable.',
  }),
  'name-unusable': () => ({
    reason: 'A name cannot be empty, "." or "..", or contain a slash, backslash or control character.',
    advice: ANOTHER_NAME,
  }),
  'name-taken': () => ({
    reason: 'An item with this name already exists in the folder.',
    advice: ANOTHER_NAME,
  }),
  'move-into-itself': () => ({
    reason: 'A folder cannot be moved into itself.',
    advice: 'Choose another folder.',
  }),
  'nothing-to-undo': () => ({ reason: 'There is no change to undo.' }),
  'nothing-to-redo': () => ({ reason: 'There is no change to redo.' }),
  'archive-busy': () => ({
    reason: 'The archive cannot be changed while other work on it is in progress.',
    advice: 'Wait for it to finish, or cancel it.',
  }),
  'hard-links-split': () => ({
    reason: 'Other hard links to this archive still lead to its earlier version.',
  }),
  'name-ambiguous': () => ({
    reason: 'The archive has several entries with this name.',
    advice: 'Rename one of them first.',
  }),
} satisfies ProblemWording;
