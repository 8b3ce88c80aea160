/** The folder that holds an entry's path; empty at the top of the archive. */
export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
