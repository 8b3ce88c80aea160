import type { Archive, OpenOptions } from '../../src/main/archive/archive';
import { problemOf } from '../../src/main/archive/errors';
import { extractArchive, type ExtractOptions } from '../../src/main/archive/extract/extract-archive';
import { openArchive } from '../../src/main/archive/open';
import { readTree, tempFolder } from './files';

export async function using<T>(path: string, use: (archive: Archive) => Promise<T>, options?: OpenOptions) {
  const archive = await openArchive(path, options);
  try {
    return await use(archive);
  } finally {
    await archive.close();
  }
}

/** Extracts with the engine, by default into a new folder, and reads back what is there. */
export async function extract(path: string, options: Partial<ExtractOptions> & OpenOptions = {}) {
  const destination = options.destination ?? tempFolder();
  const report = await using(
    path,
    (archive) => extractArchive(archive, { ...options, destination }),
    options,
  );
  return { ...report, destination, tree: readTree(destination) };
}

/** The problem that a promise rejects with. */
export function rejection(promise: Promise<unknown>) {
  return promise.then(() => Promise.reject(new Error('It succeeded.')), problemOf);
}

export const codes = (problems: readonly { code: string }[]) => problems.map(({ code }) => code);
