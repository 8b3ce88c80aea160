// Valise and its peers. An extractor takes an archive's path and gives a contender for `race`.
import { sevenZip, timeProcess, valise } from './processes.js';

/** The password of the encrypted archives. */
export const PASSWORD = 'bench';

export const tarWith = (compressor) => ['tar', '--use-compress-program', compressor];
export const sevenZipAdd = (...options) => [...sevenZip, 'a', '-bso0', '-bsp0', ...options];

export const extractWithValise = (archive) => (folder) =>
  timeProcess([...valise, 'extract', archive, '--to', folder]);

export const decryptWithValise = (archive) => (folder) =>
  timeProcess([...valise, 'extract', archive, '--to', folder, '--password-stdin'], { input: PASSWORD });

export const extractWithSevenZip = (archive) => (folder) =>
  timeProcess([...sevenZip, 'x', `-p${PASSWORD}`, archive, `-o${folder}`]);

/** `tar` is a command that takes tar's options. */
export const extractWithTar = (tar) => (archive) => (folder) =>
  timeProcess([...tar, '-xf', archive, '-C', folder]);
