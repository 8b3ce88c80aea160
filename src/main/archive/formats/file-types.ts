import { compressions, tarTypeOf } from './compressions';
import type { FileType } from './format';
import { formats } from './table';

export type { FileType } from './format';

/** Every kind of file that Valise opens, for dialog filters, associations and menus. */
export const fileTypes: readonly FileType[] = [
  ...formats.map(({ id, label, extensions, mimeTypes, claimed }) => ({
    id,
    label,
    extensions,
    mimeTypes,
    claimed,
  })),
  ...compressions.filter(({ tar }) => tar).map(tarTypeOf),
];

function longestExtension(fileName: string): { type: FileType; length: number } | undefined {
  const name = fileName.toLowerCase();
  const matches = fileTypes.flatMap((type) =>
    type.extensions
      .filter((extension) => name.endsWith(`.${extension.toLowerCase()}`))
      .map((extension) => ({ type, length: extension.length + 1 })),
  );
  return matches.sort((a, b) => b.length - a.length)[0];
}

/** The type that a name's extension suggests. Opening goes by content instead. */
export function fileTypeOfName(fileName: string): FileType | undefined {
  return longestExtension(fileName)?.type;
}

/** The name without its archive and volume extensions: "photos.tar.gz.001" gives "photos". */
export function baseNameOf(fileName: string): string {
  const name = fileName.replace(/\.part\d+(?=\.(?:rar|exe)$)|\.(?:0\d{2,3}|[rz]\d\d)$/i, '');
  const base = name.slice(0, name.length - (longestExtension(name)?.length ?? 0));
  return /^\.*$/.test(base) ? 'Archive' : base;
}

/** The name for a folder of an archive's contents. Unlike `baseNameOf`, it drops any extension: "comic.cbr" gives "comic". */
export function folderNameOf(fileName: string): string {
  if (fileTypeOfName(fileName)) return baseNameOf(fileName);
  const stem = fileName.replace(/\.[^.]*$/, '');
  if (fileTypeOfName(stem)) return baseNameOf(stem);
  // A number is part of the name, as in "tool-1.2".
  return baseNameOf(fileName.replace(/(?<=[^.])\.(?!\d+$)[a-z\d]{1,10}$/i, ''));
}
