const PLAIN_ASCII = /^[ -~]*$/;
const NEEDS_CLEANING = /^(?:\.{0,2}(?:\/|$)|[A-Za-z]:)|\/\.{0,2}(?:\/|$)/;

export const isPlainAscii = (text: string): boolean => PLAIN_ASCII.test(text);

export interface CleanPath {
  readonly path: string;
  readonly climbedOut: boolean;
}

/** Makes a stored name relative: drops a drive letter, leading slashes, and `.` and `..` parts. */
export function cleanPath(name: string): CleanPath {
  // Most names need nothing more than this: `tar -cf x.tar .` puts `./` before each, and a folder's ends in a slash.
  const path = name.slice(name.startsWith('./') ? 2 : 0, name.endsWith('/') ? -1 : name.length);
  if (!NEEDS_CLEANING.test(path)) return { path, climbedOut: false };
  const parts: string[] = [];
  let climbedOut = false;
  for (const part of name.replace(/^[A-Za-z]:\//, '').split('/')) {
    if (part === '..') climbedOut = parts.pop() === undefined || climbedOut;
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return { path: parts.join('/'), climbedOut };
}

/** Composes accents. Nothing below U+0300 can change, which spares nearly every name the work. */
export function compose(name: string): string {
  return /[\u0300-\uffff]/.test(name) ? name.normalize('NFC') : name;
}
