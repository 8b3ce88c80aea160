import { readSync } from 'node:fs';
import type { Problem } from '../../../../shared/problem';
import type { SevenZipItem } from './item';
import { problemInMessage } from './messages';

const block = Buffer.allocUnsafe(256 * 1024);

/**
 * What 7-Zip reports while it decodes to a pipe: which item it begins, and which failed. It goes to
 * a file, because a file shows at once all that was reported before the bytes just received. A
 * second pipe could lag, and a cut item would then be filled up with its successor's bytes.
 */
export class Journal {
  /** How many of the expected items 7-Zip has begun. */
  begun: number = 0;
  /** It began some other item than the one expected next. */
  lostStep: boolean = false;
  readonly problems: Map<SevenZipItem, Problem> = new Map();
  /** Error lines that concern no item. */
  complaints: string = '';
  readonly #fd: number;
  readonly #expected: readonly SevenZipItem[];
  #position: number = 0;
  #unfinished: string = '';
  #inComment: boolean = false;

  constructor(fd: number, expected: readonly SevenZipItem[]) {
    this.#fd = fd;
    this.#expected = expected;
  }

  catchUp(): void {
    for (let count; (count = readSync(this.#fd, block, 0, block.length, this.#position)) > 0;) {
      this.#position += count;
      const lines = (this.#unfinished + block.toString('latin1', 0, count)).split(
        process.platform === 'win32' ? '\r\n' : '\n',
      );
      this.#unfinished = lines.pop() ?? '';
      for (const line of lines) this.#read(line);
      if (count < block.length) return;
    }
  }

  #read(line: string): void {
    if (this.begun === 0 && line === (this.#inComment ? '}' : '{')) this.#inComment = !this.#inComment;
    if (this.#inComment || this.lostStep) return;
    if (line.startsWith('- ') || line.startsWith('T ')) return this.#begin(line.slice(2));

    const current = this.#expected[this.begun - 1];
    const message = /^ERROR: (.*?) : /.exec(line)?.[1];
    const problem = message === undefined ? undefined : problemInMessage(message);
    if (current && problem) this.problems.set(current, problem);
    else if (/^ERROR|^System ERROR|[Mm]emory/.test(line)) this.complaints += `${line}\n`;
  }

  #begin(printed: string): void {
    const isNamed = ({ printedName }: SevenZipItem): boolean =>
      printed === printedName || printed.slice(0, -1) === printedName;
    // Some formats pass over folders without a word, and one with a single nameless item invents a name.
    for (let next = this.begun, item; (item = this.#expected[next]); next++) {
      if (isNamed(item) || item.printedName === '') return void (this.begun = next + 1);
      if (sendsBytes(item)) break;
    }
    // Before the first item, the line may be part of the archive's comment.
    this.lostStep = this.begun > 0;
  }
}

/** A link that the listing spells out has no bytes to wait for. */
export function sendsBytes(item: SevenZipItem): boolean {
  return (
    !item.isFolder &&
    item.size !== 0 &&
    item.hardLinkTo === undefined &&
    (item.symlinkTo === undefined || item.packedSize !== 0)
  );
}
