import { basename } from 'node:path';
import { rootOf, type ArchiveState, type Listing } from '../../shared/ipc/browse';
import type { EntryId, ListingId, Selection } from '../../shared/ipc/ids';
import { log } from '../app/log';
import { failure } from '../archive/errors';
import type { JobBoard } from '../jobs/job-board';
import { isOpenSession, Session } from './session';

function anIdOf(subject: EntryId | ListingId | Selection): string {
  if (typeof subject === 'string') return subject;
  return 'listing' in subject ? subject.listing : subject.entries[0];
}

/** The archive that one window shows, if any, and its session. */
export class WindowArchive {
  state: ArchiveState = { status: 'none' };
  /** The folder that the page listed last, and the root whose IDs it belongs with. */
  #shown: { readonly root: EntryId | undefined; readonly folder: EntryId } | undefined;
  #session: Session | undefined;
  #path: string | undefined;
  readonly #board: JobBoard;
  readonly #onChange: (previous: ArchiveState) => void;

  constructor(board: JobBoard, onChange: (previous: ArchiveState) => void) {
    this.#board = board;
    this.#onChange = onChange;
  }

  /** The file that is open, or that failed to open. */
  get path(): string {
    if (this.#path === undefined) throw failure('archive-closed');
    return this.#path;
  }

  get session(): Session {
    if (!this.#session) throw failure('archive-closed');
    return this.#session;
  }

  get isVacant(): boolean {
    return this.state.status === 'none' || this.state.status === 'failed';
  }

  /** The folder that a reloaded page should show again. */
  get shownFolder(): EntryId | undefined {
    return rootOf(this.state) === this.#shown?.root ? this.#shown?.folder : undefined;
  }

  noteShown({ trail, folder }: Listing): void {
    this.#shown = { root: trail[0]?.id, folder };
  }

  /** The session, provided that it is the one that made this ID. */
  sessionOf(subject: EntryId | ListingId | Selection): Session {
    const [token = ''] = anIdOf(subject).split('.');
    if (this.#session?.token === token) return this.#session;
    throw failure(isOpenSession(token) ? 'foreign-id' : 'archive-closed');
  }

  open(path: string): void {
    const name = basename(path);
    this.#endSession();
    this.#path = path;
    this.#session = new Session(
      this.#board,
      (state) => this.#set(state),
      (problem) => this.#set({ status: 'failed', name, problem }),
    );
    this.#set({ status: 'opening', name });
    // Its outcome arrives as a state, and so does a crash.
    this.#session.call('open', path).catch(() => undefined);
  }

  close(): void {
    this.#endSession();
    this.#path = undefined;
    this.#set({ status: 'none' });
  }

  #endSession(): void {
    void this.#session?.close();
    this.#session = undefined;
  }

  #set(state: ArchiveState): void {
    const previous = this.state;
    this.state = state;
    if (state.status === 'failed') {
      log('warn', `An archive could not be read: ${state.problem.code}`);
      this.#endSession();
    }
    this.#onChange(previous);
  }
}
