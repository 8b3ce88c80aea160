import { formatDuration, formatSize } from './format';
import { t, translated } from './translate';

export const jobText = translated(() => ({
  jobs: t('Jobs'),
  bytesOf: (done: number, total: number | undefined) =>
    total === undefined
      ? formatSize(done)
      : t('{done} of {total}', { done: formatSize(done), total: formatSize(total) }),
  speed: (bytesPerSecond: number) => t('{size}/s', { size: formatSize(Math.round(bytesPerSecond)) }),
  timeLeft: (seconds: number) => t('{duration} left', { duration: formatDuration(seconds) }),
  waiting: t('Waiting for your answer…'),
  starting: t('Starting…'),
  cancelling: t('Cancelling…'),
  showInFolder: t('Show in Folder'),
  failures: (count: number) => t('{count, plural, one {# error} other {# errors}}', { count }),
  notices: (count: number) => t('{count, plural, one {# notice} other {# notices}}', { count }),
  more: (count: number) => t('…and {count, number} more', { count }),
}));

export const questionText = translated(() => ({
  passwordTitle: t('Password needed'),
  passwordMessage: (name: string) => t('“{name}” is encrypted.', { name }),
  password: t('Password'),
  showPassword: t('Show password'),
  wrongPassword: t('That password is wrong. Try again.'),
  remember: t('Remember this password'),
  unlock: t('Unlock'),
  conflictTitle: (name: string) => t('“{name}” already exists', { name }),
  existing: t('Existing'),
  incoming: t('Incoming'),
  folder: t('Folder'),
  newer: t('Newer'),
  identical: t('The two files are identical.'),
  forAll: t('Do the same for all other conflicts'),
  forOthers: (count: number) =>
    t(
      '{count, plural, =1 {Do the same for the other conflict} other {Do the same for the other # conflicts}}',
      { count },
    ),
  replaceIfNewer: t('Replace if Newer'),
  replace: t('Replace'),
  skip: t('Skip'),
  keepBoth: t('Keep Both'),
}));
