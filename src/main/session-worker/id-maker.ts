import type { EntryId, ListingId } from '../../shared/ipc/ids';
import { failure } from '../archive/errors';

/** Ties numbers to one session and to its present revision. */
export class IdMaker {
  readonly #token: string;
  #revision: number = 0;

  constructor(token: string) {
    this.#token = token;
  }

  get revision(): number {
    return this.#revision;
  }

  nextRevision(): void {
    this.#revision++;
  }

  make(archive: number, number: number): string {
    return `${this.#token}.${this.#revision}.${archive}.${number}`;
  }

  read(id: EntryId | ListingId): [archive: number, number: number] {
    const [token, revision, archive, number] = id.split('.');
    if (token !== this.#token) throw failure('foreign-id');
    if (Number(revision) !== this.#revision) throw failure('stale-id');
    return [Number(archive), Number(number)];
  }
}
