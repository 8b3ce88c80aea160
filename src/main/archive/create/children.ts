import { isUtf8 } from 'node:buffer';
import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import type { DiskPath } from './items';

export interface Child {
  readonly file: DiskPath;
  readonly name: string;
}

/** What is in a folder. A name that is not UTF-8 is read as Latin-1. */
export function childrenOf(folder: DiskPath): Child[] {
  if (typeof folder === 'string') {
    const names = readdirSync(folder).sort();
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    if (!names.some((name) => name.includes('\ufffd'))) {
      return names.map((name) => ({ file: prefix + name, name }));
    }
  }
  return readdirSync(folder, 'buffer').map((name) => {
    const file = Buffer.concat([Buffer.from(folder), Buffer.from(sep), name]);
    return {
      file: isUtf8(file) ? file.toString() : file,
      name: name.toString(isUtf8(name) ? 'utf8' : 'latin1'),
    };
  });
}
