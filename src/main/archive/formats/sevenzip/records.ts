import type { Fields, SevenZipItem } from './item';
import { itemReader, type ItemReader } from './item-reader';

/** Records with the same keys in the same order, as nearly all of one listing have. */
interface Layout {
  /** Matches one whole record, and captures its values. */
  readonly pattern: RegExp;
  readonly read: ItemReader;
}

const escaped = (text: string): string => text.replace(/[^\w ]/g, '\\$&');

export function addField(fields: Map<string, string>, line: string): void {
  const split = line.indexOf(' = ');
  if (split > 0) fields.set(line.slice(0, split), line.slice(split + 3));
}

/** Reads the items of a listing: lines of `Key = value`, with a blank one after each item. */
export class RecordReader {
  readonly items: SevenZipItem[] = [];
  readonly #archive: Fields;
  readonly #ending: string;
  readonly #layouts: Map<string, Layout> = new Map();
  #layout: Layout | undefined;

  /** `archive` is what 7-Zip says of the whole archive. */
  constructor(archive: Fields, lineEnding: string) {
    this.#archive = archive;
    this.#ending = lineEnding;
  }

  /** Takes the whole records that the text begins with, and returns the rest. */
  read(text: string): string {
    for (let at = 0; ;) {
      at = this.#readAlike(text, at);
      const end = text.indexOf(this.#ending + this.#ending, at);
      if (end < 0) return text.slice(at);
      this.#readByLine(text.slice(at, end));
      at = end + 2 * this.#ending.length;
    }
  }

  /** One match is much quicker than cutting a record into lines and fields. */
  #readAlike(text: string, start: number): number {
    if (!this.#layout) return start;
    const { pattern, read } = this.#layout;
    let at = (pattern.lastIndex = start);
    for (let values; (values = pattern.exec(text)); at = pattern.lastIndex)
      this.items.push(read(values, this.items.length));
    return at;
  }

  #readByLine(record: string): void {
    const fields = new Map<string, string>();
    for (const line of record.split(this.#ending)) addField(fields, line);
    if (fields.size === 0) return;
    const keys = [...fields.keys()];
    const source = keys.map((key) => `${escaped(key)} = ([^\\n]*)${this.#ending}`).join('') + this.#ending;
    this.#layout = this.#layouts.get(source) ?? {
      pattern: new RegExp(source, 'y'),
      read: itemReader(keys, this.#archive),
    };
    this.#layouts.set(source, this.#layout);
    this.items.push(this.#layout.read([record, ...fields.values()], this.items.length));
  }
}
