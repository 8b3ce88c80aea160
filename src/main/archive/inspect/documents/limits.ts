import { failure } from '../../errors';

/** What one document may cost. Past any of these it is given up. */
export const LIMITS = {
  fileBytes: 256_000_000,
  /** All the parts that hold text, once inflated. Pictures are never inflated. */
  unpackedBytes: 256_000_000,
  characters: 50_000_000,
  paragraphsAndCells: 2_000_000,
  /** Of one XML part, in memory at once. */
  elements: 3_000_000,
  depth: 256,
  memoryBytes: 1_500_000_000,
  seconds: 30,
} as const;

export function refuseOver(limit: number, amount: number): void {
  if (amount > limit) throw failure('document-too-large');
}

/** Counts what a document yields, as a few bytes of it can ask for any number of copies. */
export class Budget {
  #pieces: number = 0;
  #characters: number = 0;

  spend(paragraphsAndCells: number, characters: number): void {
    refuseOver(LIMITS.paragraphsAndCells, (this.#pieces += paragraphsAndCells));
    refuseOver(LIMITS.characters, (this.#characters += characters));
  }
}
