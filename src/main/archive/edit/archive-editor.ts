import type { WritableType } from '../../../shared/writing';
import type { Draft, Editor, Entry, Fate } from '../archive';
import type { DiskItem } from '../create/items';
import type { WriteJob } from '../create/job';

/** A draft as its own format sees it. `E` is that format's entry type. */
export interface Changes<E> {
  readonly fates: ReadonlyMap<E, Fate>;
  readonly added: readonly DiskItem[];
}

/** Makes `output`, whose folder is private to the job, as the archive with the changes. */
export type Rewrite<E> = (changes: Changes<E>, output: string, job: WriteJob) => Promise<void>;

/** Hands out the drafts of one archive, and knows them again, so that its format gets its own entry type. */
export class ArchiveEditor<E extends Entry> implements Editor {
  readonly type: WritableType;
  readonly #rewrite: Rewrite<E>;
  readonly #drafts: WeakMap<Draft, Map<E, Fate>> = new WeakMap();

  constructor(type: WritableType, rewrite: Rewrite<E>) {
    this.type = type;
    this.#rewrite = rewrite;
  }

  newDraft(): Draft {
    const fates = new Map<E, Fate>();
    const added: DiskItem[] = [];
    const draft: Draft = {
      fates,
      added,
      add: (item) => void added.push(item),
      write: (output, job) => this.#rewrite({ fates, added }, output, job),
    };
    this.#drafts.set(draft, fates);
    return draft;
  }

  /** `undefined` for a draft that another archive handed out. */
  fatesIn(draft: Draft): Map<E, Fate> | undefined {
    return this.#drafts.get(draft);
  }
}
