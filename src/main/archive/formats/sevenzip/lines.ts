/** Cuts what 7-Zip prints into lines, with one character for each byte. */
export class LineReader {
  /**
   * What ended the first line, which is blank. The system does not tell, as Wine gives LF where
   * Windows gives CRLF, and no later line does, as a name may end in a carriage return.
   */
  ending: string | undefined;
  #unfinished: string = '';

  constructor(ending?: string) {
    this.ending = ending;
  }

  /** The lines that `chunk` completes. */
  read(chunk: Buffer): string[] {
    const text = this.#unfinished + chunk.toString('latin1');
    this.ending ??= /\r?\n/.exec(text)?.[0];
    const lines = text.split(this.ending ?? '\n');
    this.#unfinished = lines.pop() ?? '';
    return lines;
  }
}
