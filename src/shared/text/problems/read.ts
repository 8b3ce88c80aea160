import { counted, formatSize } from '../format';
import type { ProblemWording } from './wording';

const GET_ANOTHER_COPY = 'Download or copy the archive again.';
const aside = (detail: string): string => (detail ? ` (${detail})` : '');

/** Completes "it seems to be". */
export const contentKinds = {
  empty: 'an empty file',
  zeros: 'nothing but zeros',
  web: 'a web page',
  text: 'a text file',
  pointer: 'a Git LFS pointer to the real file',
  pdf: 'a PDF document',
  office: 'an Office document',
  picture: 'a picture',
  media: 'an audio or video file',
  program: 'a program',
};

export const readProblems = {
  cancelled: () => ({ reason: 'Cancelled.' }),
  unexpected: (detail) => ({
    reason: `Something went wrong${aside(detail)}.`,
    advice: 'Try again. If it keeps happening, please report it.',
  }),

  'not-found': () => ({ reason: 'It does not exist.', advice: 'Check the name, or whether it was moved.' }),
  'is-folder': () => ({ reason: 'It is a folder.', advice: 'Choose an archive file.' }),
  'not-a-file': () => ({ reason: 'It is a pipe or a device.', advice: 'Save the archive to a file first.' }),
  'not-a-folder': () => ({ reason: 'It is a file, not a folder.', advice: 'Choose another folder.' }),
  'no-permission': () => ({
    reason: 'Permission was denied.',
    advice: 'Choose another place, or change its permissions.',
  }),
  'disk-full': () => ({ reason: 'The disk is full.', advice: 'Free some space, or choose another disk.' }),
  'not-enough-space': (detail) => ({
    reason: `There is not enough free space: ${detail} more is needed.`,
    advice: 'Free some space, or choose another disk.',
  }),
  'too-large-for-disk': () => ({
    reason: 'The file is larger than this disk allows.',
    advice: 'Choose another disk.',
  }),
  'path-too-long': () => ({
    reason: 'The path is longer than this system allows.',
    advice: 'Extract it by itself, or to a folder with a shorter path.',
  }),
  'disk-error': (detail) => ({
    reason: `The disk reported an error${aside(detail)}.`,
    advice: 'Check that it is connected, then try again.',
  }),

  'not-an-archive': (detail) => ({
    reason: detail
      ? `This is not an archive; it seems to be ${detail}.`
      : 'This is not an archive that Valise can open.',
    advice: 'If it was downloaded, the download may have failed.',
  }),
  'foreign-format': (detail) => ({
    reason: `Valise does not read the ${detail} format.`,
    advice: 'Open it with the program that made it, or ask for it as a zip.',
  }),
  'arj-volumes': () => ({
    reason: 'This is one volume of an ARJ archive, and Valise cannot join ARJ volumes.',
    advice: 'Extract the whole set with the ARJ program.',
  }),
  'archive-changed': () => ({
    reason: 'The archive was changed or removed after it was opened.',
    advice: 'Reload it, then try again.',
  }),
  'archive-closed': () => ({ reason: 'The archive has been closed.', advice: 'Open it again.' }),
  'missing-volume': (detail) => ({
    reason: `The part "${detail}" is missing.`,
    advice: 'Put all parts in one folder, under their original names.',
  }),
  'needs-missing-volume': () => ({ reason: 'It cannot be read without the missing part.' }),
  truncated: () => ({ reason: 'The archive is cut short.', advice: GET_ANOTHER_COPY }),
  damaged: (detail) => ({ reason: `The data is damaged${aside(detail)}.`, advice: GET_ANOTHER_COPY }),
  'bad-header': () => ({
    reason: 'The header of an entry is damaged, so that entry may be lost.',
    advice: GET_ANOTHER_COPY,
  }),
  'bad-checksum': () => ({ reason: 'The data does not match its checksum.', advice: GET_ANOTHER_COPY }),
  'wrong-size': () => ({
    reason: 'The data does not have the expected size.',
    advice: GET_ANOTHER_COPY,
  }),
  salvaged: () => ({
    reason: "The archive's directory is missing or damaged, so some files may be missing too.",
    advice: GET_ANOTHER_COPY,
  }),
  'damaged-tail': (detail) => ({
    reason: `The last ${formatSize(Number(detail))} of the archive could not be decoded, so files are missing.`,
    advice: GET_ANOTHER_COPY,
  }),
  'stream-damaged': () => ({
    reason: 'The compressed data is damaged, and this format cannot tell in which file.',
    advice: 'Check the files before you rely on them, or get the archive again.',
  }),
  'unsupported-method': (detail) => ({
    reason: `It uses a method that Valise cannot read${aside(detail)}.`,
    advice: 'Open it with the program that made it.',
  }),
  'decoder-failed': (detail) => ({
    reason: `The bundled 7-Zip stopped unexpectedly${aside(detail)}.`,
    advice: 'Try again. If it keeps happening, reinstall Valise.',
  }),
  'out-of-memory': () => ({
    reason: 'There is not enough memory to decompress it.',
    advice: 'Close other programs and try again.',
  }),
  'password-needed': () => ({
    reason: 'It is encrypted, and no password was given.',
    advice: 'Try again with its password.',
  }),
  'wrong-password': () => ({ reason: 'The password is wrong.', advice: 'Check it and try again.' }),
  'damaged-or-locked': () => ({
    reason: 'The data is damaged, or has another password than the rest.',
    advice: 'Extract it by itself with its own password, or get the archive again.',
  }),
  'unknown-encoding': (detail) => ({
    reason: `"${detail}" is not a supported encoding.`,
    advice: 'Use a name such as CP866, Shift_JIS or windows-1252.',
  }),
  'no-such-entry': () => ({
    reason: 'The archive has no such entry.',
    advice: 'Use a path as the listing shows it.',
  }),
  'link-target-missing': (detail) => ({
    reason: `It is a hard link to "${detail}", which is missing or damaged.`,
    advice: GET_ANOTHER_COPY,
  }),

  'too-many-entries': (detail) => ({
    reason: `The archive has more than ${detail} entries.`,
    advice: 'Ask for it to be split into smaller archives.',
  }),
  'name-past-limit': (detail) => ({
    reason: `Its path is longer than the limit of ${detail} characters.`,
    advice: 'The archive may be damaged or malicious.',
  }),
  'nested-past-limit': (detail) => ({
    reason: `It is nested deeper than the limit of ${detail} folders.`,
    advice: 'The archive may be damaged or malicious.',
  }),
  'link-past-limit': (detail) => ({
    reason: `Its link target is longer than the limit of ${detail} bytes.`,
    advice: 'The archive may be damaged or malicious.',
  }),
  'size-past-limit': (detail) => ({
    reason: `A sparse file in it claims more than the limit of ${detail}.`,
    advice: 'The archive may be damaged or malicious.',
  }),
  'overlapping-entries': () => ({
    reason: 'Entries of this zip share the same data, as in a zip bomb.',
    advice: 'Do not open it elsewhere unless you trust its source.',
  }),

  'guessed-encoding': (detail) => ({
    reason: `The encoding of the names is unknown; ${detail} is a guess.`,
    advice: 'If they look wrong, choose another encoding.',
  }),
  'unread-data': (detail) => ({
    reason: `Valise did not read ${formatSize(Number(detail))} of extra data in this file.`,
    advice: 'Keep the original if anything seems to be missing.',
  }),
  'edit-unread': () => ({
    reason: 'The archive has extra data that Valise does not read, and changing it would drop that.',
    advice: 'Convert it instead, and change the copy.',
  }),
  'no-end-mark': () => ({
    reason: 'The archive has no end mark. Its files are complete, but others may be missing.',
    advice: 'Keep the original if anything seems to be missing.',
  }),
  'renamed-duplicate': (detail) => ({
    reason: `Another entry has this name, so this one was renamed to "${detail}".`,
  }),
  'renamed-to-fit': (detail) => ({
    reason: `This disk does not allow the name, so it was renamed to "${detail}".`,
  }),
  'renamed-taken': (detail) => ({ reason: `The name was taken, so the new item is named "${detail}".` }),
  'kept-inside': () => ({ reason: 'Its stored path led out of the destination; it was put inside.' }),
  'link-outside': (detail) => ({ reason: `Left out: it links to "${detail}", outside the destination.` }),
  'link-as-file': () => ({
    reason: 'This disk does not support links, so it was saved as a text file that names its target.',
  }),
  'special-left-out': () => ({ reason: 'Left out: it is a device, pipe or socket.' }),
  'streams-left-out': (detail) => ({
    reason: `Left out: ${counted(Number(detail), 'alternate data stream', 'alternate data streams')} that Windows attached to files.`,
  }),
  'deletions-left-out': (detail) => ({
    reason: `This archive marks ${counted(Number(detail), 'file', 'files')} to be deleted. Nothing was deleted.`,
  }),
  'privileges-dropped': () => ({ reason: 'Its setuid or setgid bit was left out.' }),
} satisfies ProblemWording;
