import { readTree, tempFolder } from '../../support/files';
import { sevenZip } from '../../support/programs';

export const TREE = { 'docs/a.txt': 'a', 'docs/old/b.txt': 'b', 'src/c.txt': 'c', 'top.txt': 't' };

export function filesIn(archive: string) {
  const folder = tempFolder();
  sevenZip(['x', `-o${folder}`, archive]);
  return Object.entries(readTree(folder))
    .flatMap(([path, data]) => (data === null ? [] : [path]))
    .sort();
}
