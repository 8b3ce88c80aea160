import type { Problem } from '../../../shared/problem';
import type { ByteLedger } from './byte-ledger';

/** Where a parser of headers puts what it learns about the archive as a whole. */
export interface Findings {
  readonly ledger: ByteLedger;
  noteDamage(problem: Problem): void;
  /** The last member is whole, but the mark that should follow it is not there. */
  noteMissingEnd(): void;
}
