import type { EntryId, ListingId } from '../../../shared/ipc/ids';
import { failure } from '../../archive/errors';

/** Ties numbers to one session and to its present revision. */
export class IdMaker {
  readonly #token: string;
  #revision: number = 0;

  constructor(token: string) {
    this.#token = token;
  }

  nextRevision(): void {
    this.#revision++;
  }

  make(mount: number, number: number): string {
    return `${this.#token}.${this.#revision}.${mount}.${number}`;
  }

  read(id: EntryId | ListingId): [mount: number, number: number] {
    const [token, revision, mount, number] = id.split('.');
    if (token !== this.#token) throw failure('foreign-id');
    if (Number(revision) !== this.#revision) throw failure('stale-id');
    return [Number(mount), Number(number)];
  }
}
