import type { Launcher } from './verbs';

/** One place where Valise shows up for this user. Adding and removing can both be repeated. */
export interface Menu {
  readonly name: string;
  /** The programs that show these entries. Left out where the system always has one. */
  readonly programs?: readonly string[];
  /** They read the entries only when they start. */
  readonly needsRestart?: boolean;
  /** Whether Valise's package has put the entries there for every user. */
  isProvided?(launcher: Launcher): Promise<boolean>;
  isAdded(): Promise<boolean>;
  add(launcher: Launcher): Promise<void>;
  remove(): Promise<void>;
}
