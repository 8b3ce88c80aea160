import type { ProblemWording } from './wording';

const ANOTHER_NAME = 'Choose another name.';
const ENCRYPTING_FORMATS = 'Choose zip or 7z to protect it.';

export const writeProblems = {
  'output-exists': () => ({
    reason: 'A file with this name exists already.',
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
    reason: 'A password cannot be empty or hold a line break or other control character.',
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
    reason: 'It shrank while it was being read.',
    advice: 'Close the program that is changing it, then try again.',
  }),
  'encoder-failed': (detail) => ({
    reason: `The bundled 7-Zip could not write the archive (${detail}).`,
    advice: 'Try again, or choose another format.',
  }),
  'not-verified': (detail) => ({
    reason: `The new archive did not read back as it should, so it was discarded. ${detail}`.trim(),
    advice: 'Nothing was changed. Try again, or choose another disk or format.',
  }),
  'listing-differs': () => ({ reason: 'Its entries are not the ones that were written.' }),
  incomplete: (detail) => ({
    reason: `Not everything could be read, so the archive is named "${detail}".`,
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
    reason: `A ${detail} cannot hold the archive's comment, so it was left out.`,
  }),
  'hard-links-copied': (detail) => ({
    reason: `A ${detail} cannot hold hard links, so each is a full copy.`,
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
    reason: `The changed archive did not read back as it should, so the original was kept. ${detail}`.trim(),
    advice: 'Test the archive. Converting it to a new one may make it editable.',
  }),
  'name-unusable': () => ({
    reason: 'A name cannot be empty, "." or "..", or hold a slash, backslash or control character.',
    advice: ANOTHER_NAME,
  }),
  'name-taken': () => ({ reason: 'The folder has an item with this name already.', advice: ANOTHER_NAME }),
  'move-into-itself': () => ({
    reason: 'A folder cannot be moved into itself.',
    advice: 'Choose another folder.',
  }),
  'nothing-to-undo': () => ({ reason: 'There is no change to undo.' }),
  'hard-links-split': () => ({
    reason: 'Other hard links to this archive still lead to its earlier version.',
  }),
  'name-ambiguous': () => ({
    reason: 'The archive has several entries with this name.',
    advice: 'Rename one of them first.',
  }),
} satisfies ProblemWording;
