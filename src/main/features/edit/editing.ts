import type { EntryId } from '../../../shared/ipc/ids';
import type { Problem } from '../../../shared/problem';
import type { EarlierVersion } from '../../archive/edit/earlier-version';
import { editArchive } from '../../archive/edit/edit-archive';
import type { Change } from '../../archive/edit/change';
import { failure } from '../../archive/errors';
import type { SessionServices, OperationContext } from '../../session-worker/operation';

export interface EditOutcome {
  /** The rows that were added, moved or deleted. */
  readonly count: number;
  readonly notices: readonly Problem[];
}

const editings = new WeakMap<SessionServices, Editing>();

/** The changes to a session's archive, made one at a time, and the way back from the last. */
export class Editing {
  #earlier: EarlierVersion | undefined;
  #password: string | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  static of(session: SessionServices): Editing {
    const known = editings.get(session);
    if (known) return known;
    const editing = new Editing();
    editings.set(session, editing);
    session.onClose(() => editing.#earlier?.discard());
    return editing;
  }

  /** `describe` reads its IDs only when its turn comes, so those from before another change are refused. */
  change(
    context: OperationContext,
    describe: () => Change | Promise<Change>,
  ): Promise<EditOutcome | undefined> {
    return this.#inTurn(context, async (release) => {
      const { archives, signal, onProgress } = context;
      const change = await describe();
      const { archive } = archives;
      const edited = await editArchive(archive, change, {
        signal,
        onProgress,
        release,
        formerPassword: this.#password,
      });
      if (!edited) return undefined;
      this.#password = archive.password ?? this.#password;
      await this.#earlier?.discard();
      this.#earlier = edited.earlier;
      const count = change.kind === 'delete' ? change.picked.length : edited.made.length;
      return { made: edited.made, count, notices: edited.notices };
    });
  }

  undo(context: OperationContext, root: EntryId): Promise<EditOutcome | undefined> {
    return this.#inTurn(context, async (release) => {
      context.archives.nodeOf(root);
      if (!this.#earlier) throw failure('nothing-to-undo');
      await this.#earlier.restore(release);
      this.#earlier = undefined;
      return { made: [], count: 0, notices: [] };
    });
  }

  #inTurn(
    { archives, send }: OperationContext,
    work: (release: () => Promise<void>) => Promise<(EditOutcome & { made: readonly string[] }) | undefined>,
  ): Promise<EditOutcome | undefined> {
    const result = this.#turn.then(async () => {
      let isReleased = false;
      const release = (): Promise<void> => {
        isReleased = true;
        return archives.archive.close();
      };
      let made: readonly string[] = [];
      try {
        const outcome = await work(release);
        made = outcome?.made ?? [];
        return outcome && { count: outcome.count, notices: outcome.notices };
      } finally {
        if (isReleased) {
          await archives.reload();
          send('edit:done', { made, canUndo: this.#earlier !== undefined });
        }
      }
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
