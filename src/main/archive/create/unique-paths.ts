import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';
import { freePath } from '../disk/free-name';
import { foldersAbove } from '../reading/folders';

/** The paths of all folders, whether they have an entry or are only implied by what is in them. */
export function foldersOf(entries: readonly Pick<Entry, 'path' | 'type'>[]): Set<string> {
  const folders = foldersAbove(entries);
  for (const { path, type } of entries) if (type === 'directory') folders.add(path);
  return folders;
}

/** A path of its own for each entry, so that none overrides another. A repeated folder is listed once. */
export function uniquePaths(entries: readonly Entry[], notices: Problem[]): Map<Entry, string> {
  const folders = foldersOf(entries);
  const stated = new Set(entries.map(({ path }) => path));
  const given = new Set<string>();
  const paths = new Map<Entry, string>();
  for (const entry of entries) {
    let { path } = entry;
    if (entry.type === 'directory') {
      if (given.has(path)) continue;
    } else if (given.has(path) || folders.has(path)) {
      path = freePath(path, false, (other) => given.has(other) || folders.has(other) || stated.has(other));
      notices.push({ code: 'renamed-duplicate', path: entry.path, detail: path });
    }
    given.add(path);
    paths.set(entry, path);
  }
  return paths;
}
