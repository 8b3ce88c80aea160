import type { Conflict, ConflictChoice } from '../../../shared/extraction';
import type { InputFilter } from '../../../shared/writing';
import type { Entry } from '../archive';

/** A row that the user picked: one entry, or a folder with all that is in it. */
export type Picked = Entry | { readonly kind: 'folder'; readonly path: string };

export interface Addition extends InputFilter {
  readonly kind: 'add';
  readonly folder: string;
  readonly inputs: readonly string[];
  readonly onConflict: (conflict: Conflict) => ConflictChoice | Promise<ConflictChoice>;
}

/** What the user asks for. A `folder` is a path in the archive, and `''` is its top. */
export type Change =
  | Addition
  | { readonly kind: 'update'; readonly entry: Entry; readonly file: string }
  | { readonly kind: 'new-folder'; readonly folder: string; readonly name: string }
  | { readonly kind: 'delete'; readonly picked: readonly Picked[] }
  | { readonly kind: 'rename'; readonly picked: Picked; readonly folder: string; readonly name: string }
  | { readonly kind: 'move'; readonly picked: readonly Picked[]; readonly folder: string };
