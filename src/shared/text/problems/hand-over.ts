import { t } from '../translate';
import type { ProblemWording } from './wording';

export const handOverProblems = {
  'nothing-staged': () => ({
    reason: t('A link or a device cannot be taken out on its own.'),
    advice: t('Choose the file it points to, or a folder that contains both.'),
  }),
  'no-app': (detail) => ({
    reason: t('The system could not open it ({detail}).', { detail }),
    advice: t('Extract it, then choose an app for it in your file manager.'),
  }),
  'edit-kept': () => ({ reason: t('The archive was not updated, so your changes are only in this file.') }),
  'edit-kept-decrypted': () => ({
    reason: t(
      'The archive was not updated, so your changes are only in this file. Unlike the archive, it is not encrypted.',
    ),
  }),
  'view-outdated': () => ({
    reason: t('The archive has changed since this was dragged or copied.'),
    advice: t('Drag or copy it again.'),
  }),
  'own-view': () => ({
    reason: t(
      'These items were dragged or copied from this archive earlier, and cannot be added back to it.',
    ),
    advice: t('Copy them again, then paste.'),
  }),
  'mount-needs-linux': () => ({
    reason: t('Archives can be mounted only on Linux.'),
    advice: t('Extract the files instead.'),
  }),
  'no-fuse': () => ({
    reason: t('Mounting needs FUSE, which is not installed.'),
    advice: t('Install the package fuse3.'),
  }),
  'not-mounted': (detail) => ({
    reason: detail
      ? t('The system refused to mount it here ({detail}).', { detail })
      : t('The system refused to mount it here.'),
    advice: t('Check that the folder is yours, and that you may use /dev/fuse.'),
  }),
  'mount-folder-not-empty': () => ({
    reason: t('The folder is not empty, and mounting would hide what is in it.'),
    advice: t('Name an empty folder, or a new one.'),
  }),
} satisfies ProblemWording;
