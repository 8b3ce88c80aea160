const PLAIN_ASCII = /^[ -~]*$/;
const NEEDS_CLEANING = /(?:^|\/)\.{0,2}(?:\/|$)|^[A-Za-z]:/;

export const isPlainAscii = (text: string): boolean => PLAIN_ASCII.test(text);

export interface CleanPath {
  readonly path: string;
  readonly climbedOut: boolean;
}

/** Makes a stored name relative: drops a drive letter, leading slashes, and `.` and `..` parts. */
export function cleanPath(name: string): CleanPath {
  if (!NEEDS_CLEANING.test(name)) return { path: name, climbedOut: false };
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
