import type { Level, WritableType } from '../writing';
import { formatSize } from './format';
import { t, translated } from './translate';

const formats = translated((): Record<WritableType, { readonly label: string; readonly hint: string }> => ({
  zip: { label: 'Zip', hint: t('Opens everywhere.') },
  '7z': { label: '7z', hint: t('Smaller, but many systems need an app.') },
  'tar.gz': { label: t('Tar with gzip'), hint: t('The usual choice on Linux and macOS.') },
  'tar.xz': { label: t('Tar with xz'), hint: t('Small, but slow to make.') },
  'tar.zst': { label: t('Tar with Zstandard'), hint: t('Very fast to make and to open.') },
  'tar.bz2': { label: t('Tar with bzip2'), hint: t('For older Unix systems.') },
  tar: { label: 'Tar', hint: t('Bundles files without compressing them.') },
}));
const levels = translated((): Record<Level, string> => ({
  store: t('Store'),
  fast: t('Fast'),
  normal: t('Normal'),
  best: t('Best'),
}));

export const outputText = translated(() => ({
  name: t('Name'),
  nameOfEach: t('Named after each item'),
  badName: t('Enter a name without slashes.'),
  folder: t('Save in'),
  inFolder: (name: string, parent: string) =>
    t('“{name}” in {parent}. Click to choose another folder.', { name, parent }),
  folderTitle: t('Save In'),
  format: t('Format'),
  formats,
  encryptedZipHint: t('Many systems need an app to unlock it.'),
  splitHint: t('Most systems need an app to join volumes.'),
  level: t('Compression'),
  levels,
  encrypt: t('Protect with a password'),
  cannotEncrypt: t('Only zip and 7z can have a password.'),
  keepPassword: t('Keep the same password'),
  password: t('Password'),
  repeatPassword: t('Repeat password'),
  noPassword: t('Enter a password.'),
  passwordsDiffer: t('The passwords do not match.'),
  cipher: t('It is encrypted with AES-256. A lost password cannot be reset.'),
  passwordDropped: t(
    'This format cannot have a password, so anyone can read the archive. Choose Zip or 7z to protect it.',
  ),
  namesShown: t('Only 7z can hide names, so anyone can see them in this archive.'),
  hideNames: t('Hide the names too'),
  split: t('Split into volumes'),
  volumeSize: t('Size of each volume in megabytes'),
  volumePreset: t('Usual volume sizes'),
  volumePresets: [
    { megabytes: 10, label: t('Email') },
    { megabytes: 100, label: t('Upload') },
    { megabytes: 700, label: 'CD' },
    { megabytes: 4000, label: t('FAT32 drive') },
    { megabytes: 4690, label: 'DVD' },
  ],
  customVolume: t('Custom'),
  megabytes: t('MB'),
  badVolumeSize: (least: number) => t('Enter a volume size of at least {size}.', { size: formatSize(least) }),
  taken: (name: string, count: number) =>
    count === 1
      ? t('“{name}” already exists', { name })
      : t('{count, plural, one {# archive already exists} other {# archives already exist}}', { count }),
  takenMessage: (count: number) =>
    count === 1
      ? t('Nothing is replaced until the new archive is complete and verified.')
      : t(
          'Replacing removes {count, plural, one {# file} other {# files}}, but not until what takes their place is complete and verified.',
          { count },
        ),
  ownName: t('This is the archive being converted, so the new one needs another name.'),
  replace: t('Replace'),
  keepBoth: t('Keep Both'),
  made: (name: string, count: number) =>
    t('Created “{name}” with {count, plural, one {# file} other {# files}}', { name, count }),
  madeMany: (count: number) => t('Created {count, plural, one {# archive} other {# archives}}', { count }),
  madePartly: (name: string) => t('“{name}” is missing items that could not be read', { name }),
  madeElsewhere: (name: string) => t('The new archive could not be saved as “{name}”', { name }),
  madeManyPartly: t('Some items could not be compressed'),
  total: (count: number, bytes: number) =>
    t('{count, plural, one {# file} other {# files}}, {size}', { count, size: formatSize(bytes) }),
  notMade: (name: string) => t('“{name}” was not created', { name }),
}));

export const createText = translated(() => ({
  command: t('New Archive…'),
  title: t('New Archive'),
  defaultName: t('Archive'),
  inputs: t('Items to compress'),
  noInputs: t('Drop files and folders here'),
  needInputs: t('Add at least one file or folder.'),
  addFiles: t('Add Files…'),
  addFolders: t('Add Folders…'),
  remove: (name: string) => t('Remove “{name}”', { name }),
  more: (count: number) => t('and {count, plural, one {# item} other {# items}} more', { count }),
  each: t('Make one archive for each item'),
  leaveOutClutter: t('Leave out system clutter'),
  clutter: t('Such as .DS_Store and Thumbs.db'),
  counting: t('Counting…'),
  gitignore: t('Leave out what .gitignore lists'),
  submit: t('Create'),
  submitUnprotected: t('Create Without Password'),
  again: t('Start Over'),
  creating: (name: string) => t('Creating “{name}”', { name }),
  creatingMany: (count: number) =>
    t('Creating {count, plural, one {# archive} other {# archives}}', { count }),
  dropHint: t('Drop an archive to open it, or other files to compress them'),
}));

export const convertText = translated(() => ({
  command: t('Convert…'),
  title: (name: string) => t('Convert “{name}”', { name }),
  message: t('The original stays as it is.'),
  submit: t('Convert'),
  submitUnprotected: t('Convert Without Password'),
  converting: (name: string) => t('Converting to “{name}”', { name }),
  readOnly: (name: string) => t('“{name}” cannot be changed', { name }),
  readOnlyMessage: t(
    'Valise can change only an undamaged zip, 7z or tar that is a single file on disk. You can convert this archive to one, or put what you dropped into a new archive.',
  ),
}));
