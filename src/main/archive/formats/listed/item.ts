import type { EntryFacts } from '../../../../shared/entry';
import type { Chunks } from '../../io/chunks';
import type { Maker } from '../../encodings/candidates';
import type { Findings } from '../../reading/findings';

/** One entry of a format whose entries can each be read by itself. Raw text has a character for each byte. */
export interface ListedItem extends Pick<EntryFacts, 'type' | 'packedSize' | 'modified' | 'mode' | 'method'> {
  readonly rawName: string;
  /** Turns that name, once decoded, into a path. */
  readonly toPath?: (name: string) => string;
  readonly maker: Maker;
  readonly size: number;
  /** Raw. */
  readonly symlinkTo?: string | undefined;
  /** The same for all hard links of one file. */
  readonly identity?: string | undefined;
  /** The contents, in pieces that are quick to make. Throws rather than end on wrong bytes. */
  read(signal: AbortSignal): Iterable<Buffer> | Chunks;
}

export type Lister = (findings: Findings) => Iterable<ListedItem>;
