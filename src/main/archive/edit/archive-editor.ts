import type { WritableType } from '../../../shared/writing';
import type { Draft, Editor, Entry, EntryEdit } from '../archive';
import type { DiskItem } from '../create/items';
import type { WriteJob } from '../create/job';

/** A draft as its own format sees it. `E` is that format's entry type. */
export interface Changes<E> {
  readonly entryEdits: ReadonlyMap<E, EntryEdit>;
  readonly added: readonly DiskItem[];
}

/** Makes `output`, whose folder is private to the job, as the archive with the changes. */
export type Rewrite<E> = (changes: Changes<E>, output: string, job: WriteJob) => Promise<void>;

/**
 * Hands out one archive's drafts and remembers them, so that the format gets their changes with its own
 * entry type.
 */
export class ArchiveEditor<E extends Entry> implements Editor {
  readonly type: WritableType;
  readonly #rewrite: Rewrite<E>;
  readonly #drafts: WeakMap<Draft, Map<E, EntryEdit>> = new WeakMap();

  constructor(type: WritableType, rewrite: Rewrite<E>) {
    this.type = type;
    this.#rewrite = rewrite;
  }

  newDraft(): Draft {
    const entryEdits = new Map<E, EntryEdit>();
    const added: DiskItem[] = [];
    const draft: Draft = {
      entryEdits,
      added,
      add: (item) => void added.push(item),
      write: (output, job) => this.#rewrite({ entryEdits, added }, output, job),
    };
    this.#drafts.set(draft, entryEdits);
    return draft;
  }

  /** `undefined` for a draft that another archive handed out. */
  entryEditsIn(draft: Draft): Map<E, EntryEdit> | undefined {
    return this.#drafts.get(draft);
  }
}
