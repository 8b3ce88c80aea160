import { realpathSync, statSync } from 'node:fs';
import type { HistoryState } from '../../../shared/ipc/edit';
import type { Problem } from '../../../shared/problem';
import { flushName } from '../../archive/create/place';
import type { Change } from '../../archive/edit/change';
import { editArchive } from '../../archive/edit/edit-archive';
import { type Direction, History, isUnchanged, type Snapshot } from '../../archive/edit/history';
import { failure } from '../../archive/errors';
import type { OperationContext, SessionServices } from '../../session-worker/operation';
import { untilAborted } from '../../session-worker/until-aborted';

/** `count` is the number of rows that were added, moved or deleted. */
export type EditOutcome = { readonly notices: readonly Problem[] } & (
  | { readonly outcome: 'changed'; readonly made: readonly string[]; readonly count: number }
  | { readonly outcome: 'nothing-to-do' }
  | { readonly outcome: 'not-swapped'; readonly cause: Problem; readonly keptAs: string }
);

/** A changed archive that could not take the original's place. */
interface Unswapped {
  readonly original: Snapshot;
  readonly changed: Snapshot;
  readonly made: readonly string[];
  readonly count: number;
}

const editings = new WeakMap<SessionServices, Editing>();
const snapshotOf = (path: string): Snapshot => ({ path: realpathSync.native(path), stats: statSync(path) });

function changedAt(path: string, made: readonly string[], count: number): EditOutcome {
  const notices: Problem[] = [];
  flushName(path, notices);
  return { outcome: 'changed', made, count, notices };
}

/** Makes the changes to a session's archive, one at a time, and undoes and redoes them. */
export class Editing {
  readonly #history: History = new History();
  #password: string | undefined;
  #unswapped: Unswapped | undefined;
  #isEditing: boolean = false;

  static of(session: SessionServices): Editing {
    const known = editings.get(session);
    if (known) return known;
    const editing = new Editing();
    editings.set(session, editing);
    session.onClose(() => editing.#history.clear());
    return editing;
  }

  get historyState(): HistoryState {
    return { canUndo: this.#history.canGo('undo'), canRedo: this.#history.canGo('redo') };
  }

  change(context: OperationContext, describe: () => Change | Promise<Change>): Promise<EditOutcome> {
    return this.#exclusively(context, async (release) => {
      const { archives, signal, onProgress } = context;
      const change = await describe();
      const { archive } = archives;
      archive.assertUnchanged();
      const original = snapshotOf(archive.info.path);
      const options = { signal, onProgress, release, history: this.#history, formerPassword: this.#password };
      const report = await editArchive(archive, change, options);
      if (report.outcome === 'nothing-to-do') return report;
      this.#password = archive.password ?? this.#password;
      const { made } = report;
      const count = change.kind === 'delete' ? change.picked.length : made.length;
      this.#unswapped =
        report.outcome === 'not-swapped'
          ? { original, changed: snapshotOf(report.keptAs), made, count }
          : undefined;
      return { ...report, count };
    });
  }

  /** Tries once more to put the last change in place. */
  swapAgain(context: OperationContext): Promise<EditOutcome> {
    return this.#exclusively(context, async (release) => {
      const unswapped = this.#unswapped;
      if (!unswapped || ![unswapped.original, unswapped.changed].every(isUnchanged))
        throw failure('archive-changed');
      const { original, changed, made, count } = unswapped;
      await this.#history.advance(original.path, changed.path, release);
      return changedAt(original.path, made, count);
    });
  }

  go(context: OperationContext, direction: Direction): Promise<EditOutcome> {
    return this.#exclusively(context, async (release) =>
      changedAt(await this.#history.go(direction, release), [], 0),
    );
  }

  /**
   * A change closes the archive. So it is refused while another job runs, and before closing, it waits for
   * any job that started meanwhile.
   */
  async #exclusively(
    { session, archives, signal, send }: OperationContext,
    work: (release: () => Promise<void>) => Promise<EditOutcome>,
  ): Promise<EditOutcome> {
    if (this.#isEditing || session.otherJob(signal)) throw failure('archive-busy');
    this.#isEditing = true;
    let isReleased = false;
    const release = async (): Promise<void> => {
      for (let job; (job = session.otherJob(signal));) await untilAborted(job, signal);
      isReleased = true;
      await archives.archive.close();
    };
    let made: readonly string[] = [];
    try {
      const result = await work(release);
      if (result.outcome === 'changed') {
        ({ made } = result);
        send('edit:swapped', this.historyState);
      }
      return result;
    } finally {
      this.#isEditing = false;
      // The old IDs turn stale as this starts, so no other change can slip in.
      if (isReleased) await archives.reload().then(() => send('edit:done', { made }));
    }
  }
}
