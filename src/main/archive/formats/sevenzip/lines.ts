/**
 * What ends the first line that 7-Zip prints, which is blank. The system does not tell, as Wine gives LF
 * where Windows gives CRLF, and no later line does, as a name may end in a carriage return.
 */
export const lineEndingOf = (text: string): string | undefined => /\r?\n/.exec(text)?.[0];

/** The whole lines of what 7-Zip printed. */
export const linesOf = (text: string): string[] => text.split(lineEndingOf(text) ?? '\n').slice(0, -1);
