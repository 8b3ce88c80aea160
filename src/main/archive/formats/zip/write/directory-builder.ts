import type { OutputFile } from '../../../create/output-file';
import { directoryHeader, endRecords, type HeaderFields } from './headers';

/** The directory of a zip that is being written. */
export class DirectoryBuilder {
  readonly #headers: Buffer[] = [];

  add(record: HeaderFields, offset: number): void {
    this.#headers.push(directoryHeader(record, offset));
  }

  writeTo(file: OutputFile, comment: Buffer): void {
    const offset = file.position;
    for (const header of this.#headers) file.write(header);
    file.write(endRecords(this.#headers.length, offset, file.position - offset, comment));
  }
}
