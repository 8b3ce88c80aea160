import { explain, type Problem } from '../../shared/problem';
import { printable } from '../../shared/printable';
import type { Progress, Report } from '../../shared/extraction';
import { formatSize } from '../../shared/text/format';

export const EXIT = { success: 0, failure: 1, usageError: 2 } as const;

const CLEAR_LINE = '\r\x1b[K';
/** Advice that differs from the window's. */
const FLAG_HINTS: Partial<Record<Problem['code'], string>> = {
  'guessed-encoding': 'If they look wrong, use --encoding.',
  'guessed-text-encoding': 'If it looks wrong, use --text-encoding.',
  'clutter-left-out': 'Use --keep-clutter to keep such items.',
  'container-lacks-file': 'Give the folder as "folder/." to store what is in it.',
  'archive-changed': 'Run the command again.',
  'bad-expression': 'Correct it, or leave out --regex.',
  'link-outside': 'Use --keep-links to make it.',
  'password-needed': 'Run this on a terminal, or pass it with --password-stdin.',
};

let progressShown = false;
let asking = false;

/** Writes results, waiting while the reader is behind. */
export async function print(text: string): Promise<void> {
  clearProgress();
  if (!process.stdout.write(text)) await new Promise((resolve) => process.stdout.once('drain', resolve));
}

export function printToStderr(text: string): void {
  clearProgress();
  process.stderr.write(text);
}

export function printProblem(problem: Problem, kind: 'error' | 'notice' = 'error'): void {
  const { reason, advice } = explain(problem);
  const subject = problem.path === undefined ? '' : `${problem.path}: `;
  const hint = FLAG_HINTS[problem.code] ?? advice;
  printToStderr(
    `valise: ${kind === 'notice' ? 'notice: ' : ''}${printable(subject + reason + (hint ? ` ${hint}` : ''))}\n`,
  );
}

/** Prints a job's notices and failures, and sets the exit code. Problems without a path get `subject`. */
export function printReport(
  { notices, failures }: Pick<Report, 'notices' | 'failures'>,
  subject?: string,
): void {
  const printFailure = (problem: Problem): void =>
    printProblem({ ...problem, path: problem.path ?? subject });
  // Errors come last, where they stay in sight, but a missing part explains all that follows.
  const leading = failures[0]?.code === 'missing-volume' ? 1 : 0;
  failures.slice(0, leading).forEach(printFailure);
  for (const notice of notices) printProblem(notice, 'notice');
  failures.slice(leading).forEach(printFailure);
  if (failures.length > 0) process.exitCode = EXIT.failure;
}

/** A progress line on a terminal, and nothing elsewhere. */
export function progressLine(): ((progress: Progress) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  const started = performance.now();
  return ({ bytes, totalBytes, fraction }) => {
    if (fraction === 1) return clearProgress();
    const percent = fraction === undefined ? '' : `${Math.floor(fraction * 100)}%  `;
    const total = totalBytes === undefined ? '' : ` of ${formatSize(totalBytes)}`;
    const speed = formatSize((bytes * 1000) / (performance.now() - started));
    if (!asking) process.stderr.write(`${CLEAR_LINE}${percent}${formatSize(bytes)}${total}  ${speed}/s`);
    progressShown = !asking;
  };
}

/** Keeps the progress line out of the way of a question. */
export async function whileAsking<T>(ask: () => Promise<T>): Promise<T> {
  clearProgress();
  asking = true;
  try {
    return await ask();
  } finally {
    asking = false;
  }
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}
