import { printable } from '../printable';
import type { Level, WritableType } from '../writing';
import { commonText } from './common';
import { formatSize } from './format';

const { archives, files, items, quoted } = commonText;

const formats: Record<WritableType, { readonly label: string; readonly hint: string }> = {
  zip: { label: 'Zip', hint: 'Opens everywhere.' },
  '7z': { label: '7z', hint: 'Smaller, but many systems need an app.' },
  'tar.gz': { label: 'Tar with gzip', hint: 'The usual choice on Linux and macOS.' },
  'tar.xz': { label: 'Tar with xz', hint: 'Small, but slow to make.' },
  'tar.zst': { label: 'Tar with Zstandard', hint: 'Very fast to make and to open.' },
  'tar.bz2': { label: 'Tar with bzip2', hint: 'For older Unix systems.' },
  tar: { label: 'Tar', hint: 'Bundles files without compressing them.' },
};
const levels: Record<Level, string> = { store: 'Store', fast: 'Fast', normal: 'Normal', best: 'Best' };

const volumePresets = [
  { megabytes: 10, label: 'Email' },
  { megabytes: 100, label: 'Upload' },
  { megabytes: 700, label: 'CD' },
  { megabytes: 4000, label: 'FAT32 drive' },
  { megabytes: 4690, label: 'DVD' },
];

export const outputText = {
  name: 'Name',
  nameOfEach: 'Named after each item',
  badName: 'Enter a name without slashes.',
  folder: 'Save in',
  inFolder: (name: string, parent: string) =>
    `${quoted(name)} in ${printable(parent)}. Click to choose another folder.`,
  folderTitle: 'Save In',
  format: 'Format',
  formats,
  encryptedZipHint: 'Many systems need an app to unlock it.',
  splitHint: 'Most systems need an app to join volumes.',
  level: 'Compression',
  levels,
  encrypt: 'Protect with a password',
  cannotEncrypt: 'Only zip and 7z can have a password.',
  keepPassword: 'Keep the same password',
  password: 'Password',
  repeatPassword: 'Repeat password',
  noPassword: 'Enter a password.',
  passwordsDiffer: 'The passwords do not match.',
  cipher: 'It is encrypted with AES-256. A lost password cannot be reset.',
  passwordDropped:
    'This format cannot have a password, so anyone can read the archive. Choose Zip or 7z to protect it.',
  namesShown: 'Only 7z can hide names, so anyone can see them in this archive.',
  hideNames: 'Hide the names too',
  split: 'Split into volumes',
  volumeSize: 'Size of each volume in megabytes',
  volumePreset: 'Usual volume sizes',
  volumePresets,
  customVolume: 'Custom',
  megabytes: 'MB',
  badVolumeSize: (least: number) => `Enter a volume size of at least ${formatSize(least)}.`,
  taken: (name: string, count: number) =>
    count === 1 ? `${quoted(name)} already exists` : `${archives(count)} already exist`,
  takenMessage: (count: number) =>
    count === 1
      ? 'Nothing is replaced until the new archive is complete and verified.'
      : `Replacing removes ${files(count)}, but not until what takes their place is complete and verified.`,
  ownName: 'This is the archive being converted, so the new one needs another name.',
  replace: 'Replace',
  keepBoth: 'Keep Both',
  made: (name: string, count: number) => `Created ${quoted(name)} with ${files(count)}`,
  madeMany: (count: number) => `Created ${archives(count)}`,
  madePartly: (name: string) => `${quoted(name)} is missing items that could not be read`,
  madeElsewhere: (name: string) => `The new archive could not be saved as ${quoted(name)}`,
  madeManyPartly: 'Some items could not be compressed',
  total: (count: number, bytes: number) => `${files(count)}, ${formatSize(bytes)}`,
  notMade: (name: string) => `${quoted(name)} was not created`,
};

export const createText = {
  command: 'New Archive…',
  title: 'New Archive',
  defaultName: 'Archive',
  inputs: 'Items to compress',
  noInputs: 'Drop files and folders here',
  needInputs: 'Add at least one file or folder.',
  addFiles: 'Add Files…',
  addFolders: 'Add Folders…',
  remove: (name: string) => `Remove ${quoted(name)}`,
  more: (count: number) => `and ${items(count)} more`,
  each: 'Make one archive for each item',
  leaveOutClutter: 'Leave out system clutter',
  clutter: 'Such as .DS_Store and Thumbs.db',
  counting: 'Counting…',
  gitignore: 'Leave out what .gitignore lists',
  submit: 'Create',
  submitUnprotected: 'Create Without Password',
  again: 'Start Over',
  creating: (name: string) => `Creating ${quoted(name)}`,
  creatingMany: (count: number) => `Creating ${archives(count)}`,
  dropHint: 'Drop an archive to open it, or other files to compress them',
};

export const convertText = {
  command: 'Convert…',
  title: (name: string) => `Convert ${quoted(name)}`,
  message: 'The original stays as it is.',
  submit: 'Convert',
  submitUnprotected: 'Convert Without Password',
  converting: (name: string) => `Converting to ${quoted(name)}`,
  readOnly: (name: string) => `${quoted(name)} cannot be changed`,
  readOnlyMessage:
    'Valise can change only an undamaged zip, 7z or tar that is a single file on disk. You can convert this archive to one, or put what you dropped into a new archive.',
};
