/** The folder that holds an entry's path; empty at the top of the archive. */
export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

const LONGEST_EXTENSION = 12;

/** Without its dot; empty if there is none, as for `.profile` or `Vol. 2`. */
export function extensionOf(path: string): string {
  for (let at = path.length - 1; at > 0 && at >= path.length - 1 - LONGEST_EXTENSION; at--) {
    const character = path[at];
    if (character === '.') return path[at - 1] === '/' ? '' : path.slice(at + 1);
    if (character === '/' || character === ' ') break;
  }
  return '';
}

export const hasWildcards = (filter: string): boolean => /[*?]/.test(filter);
