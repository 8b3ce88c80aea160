import type { Problem } from '../../../../shared/problem';
import { sendsBytes, type SevenZipItem } from './item';
import { linesOf } from './lines';
import { problemInMessage } from './messages';

/**
 * What a run of 7-Zip reported: which items it began, and which failed. It is read only after the
 * run has ended, because on Windows the lines arrive long after the bytes that they speak of.
 */
export class RunLog {
  readonly problems: Map<SevenZipItem, Problem> = new Map();
  /** Error lines that concern no expected item. */
  complaints: string = '';
  /** It began some other item than the one expected next. What it said from there on is ignored. */
  isOutOfSync: boolean = false;
  readonly #expected: readonly SevenZipItem[];
  #begun: number = 0;
  #inComment: boolean = false;

  constructor(text: Buffer, expected: readonly SevenZipItem[]) {
    this.#expected = expected;
    for (const line of linesOf(text.toString('latin1'))) if (!this.isOutOfSync) this.#read(line);
  }

  /** Whether 7-Zip came to an expected item. */
  reached({ index, size }: SevenZipItem): boolean {
    return size === 0 || index <= (this.#expected[this.#begun - 1]?.index ?? -1);
  }

  #read(line: string): void {
    if (this.#begun === 0 && line === (this.#inComment ? '}' : '{')) this.#inComment = !this.#inComment;
    if (this.#inComment) return;
    if (line.startsWith('- ') || line.startsWith('T ')) return this.#begin(line.slice(2));

    const current = this.#expected[this.#begun - 1];
    const [, message, name] = /^ERROR: (.*?)(?: : (.*))?$/s.exec(line) ?? [];
    // In a solid block it also blames items that it only passes over. "#3" is a block as a whole.
    const isBlamed = current && name !== undefined && (isNamed(current, name) || /^#\d+$/.test(name));
    const problem = isBlamed && message !== undefined ? problemInMessage(message) : undefined;
    if (current && problem) this.problems.set(current, problem);
    else if (/^ERROR|^System ERROR|[Mm]emory/.test(line)) this.complaints += `${line}\n`;
  }

  #begin(printed: string): void {
    // For some formats, 7-Zip logs nothing for folders and empty files.
    for (let next = this.#begun, item; (item = this.#expected[next]); next++) {
      if (isNamed(item, printed)) return void (this.#begun = next + 1);
      if (sendsBytes(item) && item.size !== 0) break;
    }
    // Before the first item, the line may be part of the archive's comment.
    this.isOutOfSync = this.#begun > 0;
  }
}

/** A folder is printed with a separator at its end, and for a nameless item 7-Zip invents a name. */
function isNamed({ printedName, isFolder }: SevenZipItem, printed: string): boolean {
  return printed === printedName || printedName === '' || (isFolder && printed.slice(0, -1) === printedName);
}
