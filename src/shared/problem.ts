import { printable } from './printable';
import { gapAfter } from './text/format';
import { problemText } from './text/problems';

export type ProblemCode = keyof typeof problemText;

/** A failure or a notice, as plain data that crosses threads and IPC. Its words are in the catalogue. */
export interface Problem {
  readonly code: ProblemCode;
  /** The entry or file concerned. Untrusted: show it through `printable`. */
  readonly path?: string | undefined;
  /** One value that the wording needs, such as a new name, a number of bytes or another program's words. */
  readonly detail?: string | undefined;
  /** The problem that led to this one. */
  readonly cause?: Problem | undefined;
}

export interface Explanation {
  readonly reason: string;
  readonly advice?: string;
}

/** In the language in use, and safe to show. */
export function explain({ code, detail = '', cause }: Problem): Explanation {
  const own = problemText[code](detail);
  if (!cause) return own;
  const subject = cause.path === undefined ? '' : `${printable(cause.path)}: `;
  return { ...own, reason: own.reason + gapAfter(own.reason) + subject + explain(cause).reason };
}

const TRANSIENT_PROBLEMS: ReadonlySet<ProblemCode> = new Set([
  'in-use',
  'disk-full',
  'not-enough-space',
  'disk-error',
  'out-of-memory',
  'input-shrank',
  'archive-busy',
]);

/** Whether the same work may succeed a little later, with nothing chosen differently. */
export const isTransient = ({ code }: Problem): boolean => TRANSIENT_PROBLEMS.has(code);

const DOUBTS: readonly ProblemCode[] = [
  'unread-data',
  'no-end-mark',
  'two-names',
  'streams-left-out',
  'not-flushed',
  'archive-not-flushed',
];

/** Whether a notice means that the archive may hold, or have held, something other than what came out of it. */
export const castsDoubt = ({ code }: Problem): boolean => DOUBTS.includes(code);

/** A notice that gives a count, or none if there is nothing to count. */
export const countedNotice = (code: ProblemCode, count: number): Problem[] =>
  count > 0 ? [{ code, detail: String(count) }] : [];

const DAMAGE: readonly ProblemCode[] = [
  'damaged',
  'bad-checksum',
  'bad-header',
  'wrong-size',
  'truncated',
  'salvaged',
  'stream-damaged',
  'missing-volume',
  'needs-missing-volume',
];

/** Whether the archive's own bytes are wrong or missing. A file that fails so may still yield some. */
export const isDamage = ({ code }: Problem): boolean => DAMAGE.includes(code);

/** The window's view of the archive is out of date. */
export const isFixedByReload = ({ code }: Problem): boolean => code === 'archive-changed';
