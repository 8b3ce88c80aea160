import { commonText } from './common';
import { formatSize, formatDuration, counted, formatCount } from './format';

const { quoted } = commonText;

export const jobText = {
  jobs: 'Jobs',
  bytesOf: (done: number, total: number | undefined) =>
    total === undefined ? formatSize(done) : `${formatSize(done)} of ${formatSize(total)}`,
  speed: (bytesPerSecond: number) => `${formatSize(Math.round(bytesPerSecond))}/s`,
  timeLeft: (seconds: number) => `${formatDuration(seconds)} left`,
  waiting: 'Waiting for your answer…',
  starting: 'Starting…',
  cancelling: 'Cancelling…',
  showInFolder: 'Show in Folder',
  failures: (count: number) => counted(count, 'error', 'errors'),
  notices: (count: number) => counted(count, 'notice', 'notices'),
  more: (count: number) => `…and ${formatCount(count)} more`,
};

export const questionText = {
  passwordTitle: 'Password needed',
  passwordMessage: (name: string) => `${quoted(name)} is encrypted.`,
  password: 'Password',
  showPassword: 'Show password',
  wrongPassword: 'That password is wrong. Try again.',
  remember: 'Remember this password',
  unlock: 'Unlock',
  conflictTitle: (name: string) => `${quoted(name)} already exists`,
  existing: 'Existing',
  incoming: 'Incoming',
  folder: 'Folder',
  newer: 'Newer',
  identical: 'The two files are identical.',
  forAll: 'Do the same for all other conflicts',
  forOthers: (count: number) =>
    count === 1
      ? 'Do the same for the other conflict'
      : `Do the same for the other ${formatCount(count)} conflicts`,
  replaceIfNewer: 'Replace if Newer',
  replace: 'Replace',
  skip: 'Skip',
  keepBoth: 'Keep Both',
};
