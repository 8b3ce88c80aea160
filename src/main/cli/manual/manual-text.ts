/** What the man page says beyond each command's own help. */
export const manualText = {
  description:
    'Without a command, Valise opens each archive in a window. The commands need no display. ' +
    'Results go to standard output; progress, notices and errors go to standard error.',
  /** By exit code. */
  exitCodes: [
    'Success. For search, a match; for diff, no difference.',
    'Something failed or was cancelled. For search, no match; for diff, a difference.',
    'The call was wrong. For search and diff, any error.',
  ],
};
