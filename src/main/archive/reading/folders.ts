import type { EntryFacts } from '../../../shared/entry';
import { parentOf } from '../../../shared/entry-path';

/** The path of every folder that one of the entries lies in, however deep. */
export function foldersAbove(entries: readonly Pick<EntryFacts, 'path'>[]): Set<string> {
  const folders = new Set<string>();
  let recent = '';
  for (const { path } of entries) {
    const parent = parentOf(path);
    if (parent === recent) continue;
    recent = parent;
    for (let folder = parent; folder !== '' && !folders.has(folder); folder = parentOf(folder))
      folders.add(folder);
  }
  return folders;
}

export const isEmptyFile = (entry: EntryFacts): boolean => entry.size === 0 && entry.type === 'file';

/** Some programs store a folder as an empty file. It shows by having entries inside it. */
export function markUnstatedFolders(entries: readonly (EntryFacts & { markAsFolder(): void })[]): void {
  const empty = entries.filter(isEmptyFile);
  if (empty.length === 0) return;
  const folders = foldersAbove(entries);
  for (const entry of empty) if (folders.has(entry.path)) entry.markAsFolder();
}
