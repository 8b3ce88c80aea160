import { readFileSync } from 'node:fs';

/** The mount points in or at a folder. */
export const mountsIn = (folder: string) =>
  readFileSync('/proc/self/mounts', 'utf8')
    .split('\n')
    .map((line) => line.split(' ')[1] ?? '')
    .filter((point) => `${point}/`.startsWith(`${folder}/`));
