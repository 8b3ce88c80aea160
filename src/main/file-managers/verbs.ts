import type { VerbId } from '../../shared/text/desktop';

/** The program, and the arguments it always needs, that start Valise. */
export type Launcher = readonly string[];

/** One entry of a file manager's menu. */
export interface Verb {
  /** The flag without its dashes. Installed menus carry it, in commands and file names, so it never changes. */
  readonly id: VerbId;
  readonly takes: 'archives' | 'anything';
}

export const verbs: readonly Verb[] = [
  { id: 'extract-here', takes: 'archives' },
  { id: 'extract-to', takes: 'archives' },
  { id: 'compress', takes: 'anything' },
];

/** The command up to its paths; without a verb, it opens them. After `--` no name can pass for a switch. */
export function commandOf(launcher: Launcher, verb?: Verb): string[] {
  return verb ? [...launcher, `--${verb.id}`, '--'] : [...launcher, '--'];
}
