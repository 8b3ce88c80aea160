import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { makeOwnedFolder, sweepOwnedFolders } from '../disk/owned-folder';
import { removeTree } from '../disk/remove';
import { scratchRoot } from '../runtime';
import type { Chunks } from './chunks';

const FOLDER_PREFIX = 'stream';

export interface ScratchFile {
  readonly path: string;
  remove(): Promise<void>;
}

/** Saves bytes privately, for a reader that needs them as a file. */
export async function writeScratchFile(chunks: Chunks): Promise<ScratchFile> {
  await sweepOwnedFolders(scratchRoot(), FOLDER_PREFIX);
  const folder = makeOwnedFolder(scratchRoot(), FOLDER_PREFIX);
  const file = { path: join(folder, 'data'), remove: () => removeTree(folder) };
  try {
    await writeFile(file.path, chunks, { mode: 0o600 });
    return file;
  } catch (error) {
    await file.remove();
    throw error;
  }
}
