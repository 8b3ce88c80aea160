import { isPictureName } from '../../../shared/preview';
import type { BrowsedArchive } from '../../session-worker/browsed-archive';
import { sortByKey, type KeyWriter } from '../../session-worker/key-sort';
import { writeNameKey } from '../../session-worker/sort-keys';

const [END_OF_NAME, FILE, FOLDER] = [1, 2, 3];

/** Folder by folder, and a folder's own files first: a cover comes before the chapters. */
function writePathKey(path: string, key: KeyWriter): void {
  path.split('/').forEach((name, at, names) => {
    key.push(at === names.length - 1 ? FILE : FOLDER);
    writeNameKey(name, key);
    key.push(END_OF_NAME);
  });
}

/** The nodes of all of an archive's pictures, in the order in which they are read. */
export async function pictureSequence({ tree, index }: BrowsedArchive): Promise<Uint32Array> {
  const files = await index.filesUnder(tree.root, { column: 'name', descending: false });
  const pictures = files.filter((node) => {
    const { type, path } = tree.item(node);
    return type === 'file' && isPictureName(path);
  });
  return sortByKey(pictures.sort(), (node, key) => writePathKey(tree.item(node).path, key));
}
