import { basename } from 'node:path';
import type { ExtractReport } from '../../../shared/extraction';
import type { Problem } from '../../../shared/problem';
import { extractText } from '../../../shared/text/extract';
import { quickExtractText } from '../../../shared/text/quick-extract';
import { extractionOutcome } from '../../jobs/extraction-outcome';
import { toneOf, type JobOutcome } from '../../jobs/job';
import type { JobBoard } from '../../jobs/job-board';
import { leftoverActions, type LeftoverSource } from '../../jobs/leftover-actions';
import { withSession } from '../../session/session';

interface ArchiveOutcome {
  readonly path: string;
  readonly outcome: JobOutcome;
}

/** In a list that covers several archives, each line must say which. */
function within(path: string, problems: readonly Problem[] = []): Problem[] {
  const name = basename(path);
  return problems.map((problem) => ({
    ...problem,
    path: problem.path === undefined || problem.path === path ? name : `${name}/${problem.path}`,
  }));
}

/** How the archives of one unbroken run of the queue ended, told as one report. */
export class Batch {
  readonly #board: JobBoard;
  readonly #outcomes: ArchiveOutcome[] = [];
  readonly #leftovers: LeftoverSource[] = [];
  /** The first result in each destination. */
  readonly results: Map<string, string> = new Map();

  constructor(board: JobBoard) {
    this.#board = board;
  }

  get size(): number {
    return this.#outcomes.length;
  }

  addReport(path: string, destination: string, report: ExtractReport): void {
    const { results, leftovers, notices } = report;
    const outcome = extractionOutcome(report, basename(path), destination);
    const isEmpty = results.length === 0 && toneOf(outcome) === 'success';
    const isWarning =
      outcome.isWarning === true || isEmpty || notices.some(({ code }) => code === 'not-trashed');
    this.#outcomes.push({ path, outcome: { ...outcome, isWarning } });
    if (results[0] !== undefined && !this.results.has(destination)) this.results.set(destination, results[0]);
    this.#leftovers.push({
      leftovers,
      extract: (kind, job) =>
        withSession(this.#board, (session) =>
          session.call('extractLeftoversOfFile', { path, leftovers, kind }, job),
        ),
    });
  }

  addFailure(path: string, problem: Problem): void {
    this.#outcomes.push({
      path,
      outcome: { summary: extractText.notExtracted(basename(path)), failures: [problem] },
    });
  }

  outcome(): JobOutcome | undefined {
    const [first, second] = this.#outcomes;
    const outcome = second ? this.#summary() : first?.outcome;
    return (
      outcome && {
        ...outcome,
        actions: leftoverActions(this.#board, this.#leftovers, toneOf(outcome) === 'danger'),
      }
    );
  }

  #summary(): JobOutcome {
    const outcomes = this.#outcomes;
    const whole = outcomes.filter(({ outcome }) => toneOf(outcome) === 'success').length;
    const noticesOf = ({ failures, notices, results }: JobOutcome): readonly Problem[] | undefined =>
      failures?.length || notices?.length || results?.length ? notices : [{ code: 'empty-archive' }];
    return {
      summary:
        whole === this.size
          ? quickExtractText.extractedAll(whole)
          : quickExtractText.extractedSome(whole, this.size),
      failures: outcomes.flatMap(({ path, outcome }) => within(path, outcome.failures)),
      notices: outcomes.flatMap(({ path, outcome }) => within(path, noticesOf(outcome))),
      results: [...this.results.values()],
      isWarning: whole < this.size,
    };
  }
}
