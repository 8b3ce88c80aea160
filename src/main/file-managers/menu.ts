import type { Launcher } from './verbs';

/** One place where Valise shows up for this user. Adding and removing can both be repeated. */
export interface Menu {
  readonly name: string;
  /** Programs that read these entries only when they start. */
  readonly readOnceBy?: readonly string[];
  isAdded(): Promise<boolean>;
  add(launcher: Launcher): Promise<void>;
  remove(): Promise<void>;
}
