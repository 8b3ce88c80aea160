import { sevenZip, timeProcess, valise } from './processes.js';

// Each takes an archive's path and gives a contender for `race`.

export const extractWithValise = (archive) => (folder) =>
  timeProcess([...valise, 'extract', archive, '--to', folder]);

export const extractWithBsdtar = (archive) => (folder) =>
  timeProcess(['bsdtar', '-xf', archive, '-C', folder]);

/** 7-Zip takes one layer off at a time, so a compressed tar is piped through two of it. */
export const extractWithSevenZip = (archive) => (folder) =>
  /\.tar\.\w+$/.test(archive)
    ? timeProcess(['sh', '-c', '"$0" x -so "$1" | "$0" x -si -ttar -o"$2"', ...sevenZip, archive, folder])
    : timeProcess([...sevenZip, 'x', archive, `-o${folder}`]);
