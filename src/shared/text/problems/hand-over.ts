import type { ProblemWording } from './wording';

export const handOverProblems = {
  'nothing-staged': () => ({
    reason: 'A link or a device cannot be taken out on its own.',
    advice: 'Choose the file it points to, or a folder that contains both.',
  }),
  'no-app': (detail) => ({
    reason: `The system could not open it (${detail}).`,
    advice: 'Extract it, then choose an app for it in your file manager.',
  }),
  'edit-kept': () => ({ reason: 'The archive was not updated, so your changes are only in this file.' }),
  'edit-kept-decrypted': () => ({
    reason:
      'The archive was not updated, so your changes are only in this file. Unlike the archive, it is not encrypted.',
  }),
  'view-outdated': () => ({
    reason: 'The archive has changed since this was dragged or copied.',
    advice: 'Drag or copy it again.',
  }),
  'own-view': () => ({
    reason: 'These items were dragged or copied from this archive earlier, and cannot be added back to it.',
    advice: 'Copy them again, then paste.',
  }),
  'mount-needs-linux': () => ({
    reason: 'Archives can be mounted only on Linux.',
    advice: 'Extract the files instead.',
  }),
  'no-fuse': () => ({
    reason: 'Mounting needs FUSE, which is not installed.',
    advice: 'Install the package fuse3.',
  }),
  'not-mounted': (detail) => ({
    reason: detail
      ? `The system refused to mount it here (${detail}).`
      : 'The system refused to mount it here.',
    advice: 'Check that the folder is yours, and that you may use /dev/fuse.',
  }),
  'mount-folder-not-empty': () => ({
    reason: 'The folder is not empty, and mounting would hide what is in it.',
    advice: 'Name an empty folder, or a new one.',
  }),
} satisfies ProblemWording;
