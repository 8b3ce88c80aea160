const MAX_NAME_BYTES = 255;
const EXTENSION = /(?<=.)(?:\.tar)?\.[^.\s]{1,12}$/is;

/** The name with `tag` put before its extension, its stem cut as far as needed to fit a disk. */
export function taggedName(name: string, isFolder: boolean, tag: string): string {
  const extension = isFolder ? '' : (EXTENSION.exec(name)?.[0] ?? '');
  let room = MAX_NAME_BYTES - Buffer.byteLength(tag + extension);
  let stem = '';
  for (const character of name.slice(0, name.length - extension.length)) {
    room -= Buffer.byteLength(character);
    if (room < 0) break;
    stem += character;
  }
  return stem + tag + extension;
}

export function isTooLong(name: string): boolean {
  return name.length * 3 > MAX_NAME_BYTES && Buffer.byteLength(name) > MAX_NAME_BYTES;
}

/** `name` if it is free, else the first free one of "name (2)", "name (3)" and so on. */
export function freeName(
  name: string,
  isFolder: boolean,
  isTaken: (name: string) => boolean,
  from: number = 2,
): string {
  let candidate = name;
  for (let number = from; isTaken(candidate); number++)
    candidate = taggedName(name, isFolder, ` (${number})`);
  return candidate;
}

/** `path`, or the same with "name (2)" if that is taken. It is relative, with slashes. */
export function freePath(path: string, isFolder: boolean, isTaken: (path: string) => boolean): string {
  const prefix = path.slice(0, path.lastIndexOf('/') + 1);
  return prefix + freeName(path.slice(prefix.length), isFolder, (name) => isTaken(prefix + name));
}
