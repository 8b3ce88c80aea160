import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import * as v from 'valibot';
import { QuestionId, type JobId } from '../../shared/ipc/ids';
import type { Answer, BoardState, ChoiceQuestion, Question } from '../../shared/ipc/jobs';
import { isTransient, type Problem, type ProblemCode } from '../../shared/problem';
import { commonText } from '../../shared/text/common';
import { problemOf } from '../archive/errors';
import { Job, toneOf, type JobOutcome } from './job';

export interface JobOptions {
  /** Such as "Extracting “a.zip”". */
  readonly title: string;
  /** The summary if the work throws. */
  readonly failed: string;
  /** Starts the job again. It is offered as Try Again if every failure is transient. */
  readonly retry?: () => unknown;
}

interface OpenQuestion {
  readonly id: QuestionId;
  readonly question: Question;
  readonly settle: (answer: Answer) => void;
}

const DISMISSED: Answer = { kind: 'dismissed' };

let reportFailure: ((codes: readonly ProblemCode[]) => void) | undefined;

/** Tells which kinds of failure each job had, on any board. */
export function onJobFailed(listener: (codes: readonly ProblemCode[]) => void): void {
  reportFailure = listener;
}

const isCleanSuccess = ({ outcome }: Job): boolean =>
  outcome !== undefined &&
  toneOf(outcome) === 'success' &&
  !outcome.notices?.length &&
  !outcome.actions?.length;

/** Whether `later` says all that `earlier` does, or has done the work that `earlier` could not do at all. */
function supersedes(later: Job, earlier: Job): boolean {
  const [now, before] = [later.outcome, earlier.outcome];
  if (later === earlier || !now || !before || later.subject !== earlier.subject) return false;
  const comparable = ({ summary, failures, notices, results }: JobOutcome): unknown => [
    summary,
    failures,
    notices,
    results,
  ];
  return (
    isDeepStrictEqual(comparable(now), comparable(before)) || (earlier.hasThrown && toneOf(now) !== 'danger')
  );
}

function withRetry(outcome: JobOutcome, retry: JobOptions['retry']): JobOutcome {
  const { failures = [], actions = [] } = outcome;
  if (!retry || failures.length === 0 || !failures.every(isTransient)) return outcome;
  return { ...outcome, actions: [...actions, { label: commonText.tryAgain, run: retry }] };
}

/** Jobs and the questions that they put. It needs no window; a window that is given one shows it. */
export class JobBoard {
  #jobs: Job[] = [];
  #questions: OpenQuestion[] = [];
  readonly #listeners: Set<() => void> = new Set();

  get state(): BoardState {
    const [oldest] = this.#questions;
    return {
      jobs: this.#jobs.map((job) => job.state),
      asking: oldest && { id: oldest.id, question: oldest.question },
    };
  }

  get isBusy(): boolean {
    return this.#jobs.some((job) => !job.outcome && !job.signal.aborted);
  }

  /** Returns a function that stops listening. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /**
   * Shows `work` as a job, and then its outcome until that is dismissed. An error becomes a failed
   * outcome. Work that is cancelled or returns nothing leaves the board and yields `undefined`.
   */
  async run(
    { title, failed, retry }: JobOptions,
    work: (job: Job) => Promise<JobOutcome | void>,
  ): Promise<JobOutcome | undefined> {
    const job = new Job(title, this);
    this.#jobs = [
      ...this.#jobs.filter((earlier) => !isCleanSuccess(earlier) && !earlier.isRunningAction),
      job,
    ];
    this.changed();
    try {
      job.outcome = (await work(job)) ?? undefined;
    } catch (error) {
      job.hasThrown = true;
      const problem = problemOf(error);
      // A password goes missing only when the user declines to give it.
      const gaveUp = job.signal.aborted || problem.code === 'cancelled' || problem.code === 'password-needed';
      if (!gaveUp) job.outcome = { summary: failed, failures: [problem] };
    }
    const codes = new Set(job.outcome?.failures?.map(({ code }) => code));
    if (codes.size > 0) reportFailure?.([...codes]);
    if (job.outcome) job.outcome = withRetry(job.outcome, retry);
    this.#jobs = this.#jobs.filter((other) => (other === job ? job.outcome : !supersedes(job, other)));
    this.changed();
    return job.outcome;
  }

  find(id: JobId): Job | undefined {
    return this.#jobs.find((job) => job.id === id);
  }

  dismiss(id: JobId): void {
    this.#jobs = this.#jobs.filter((job) => job.id !== id || !job.outcome);
    this.changed();
  }

  /** Takes away the reports of failures whose cause has gone. */
  dismissFailures(hasGone: (failure: Problem) => boolean): void {
    for (const { id, outcome } of this.#jobs)
      if (outcome?.failures?.length && !outcome.results?.length && outcome.failures.every(hasGone))
        this.dismiss(id);
  }

  /** Runs an action of a job's report. If it throws, the report stays and offers it again. */
  async act(id: JobId, index: number): Promise<void> {
    const job = this.find(id);
    const action = job?.outcome?.actions?.[index];
    if (!action || job.isRunningAction) return;
    job.isRunningAction = true;
    this.changed();
    try {
      await action.run();
      this.dismiss(id);
    } finally {
      job.isRunningAction = false;
      this.changed();
    }
  }

  /** An abort withdraws the question, which then counts as dismissed. */
  ask(question: Question, signal?: AbortSignal): Promise<Answer> {
    if (signal?.aborted) return Promise.resolve(DISMISSED);
    const id = v.parse(QuestionId, randomUUID());
    const withdraw = (): void => this.answer(id, DISMISSED);
    signal?.addEventListener('abort', withdraw);
    return new Promise<Answer>((settle) => {
      this.#questions.push({ id, question, settle });
      this.changed();
    }).finally(() => signal?.removeEventListener('abort', withdraw));
  }

  /** The position of the choice that the user made, or nothing if they cancelled. */
  async choose(question: Omit<ChoiceQuestion, 'kind'>, signal?: AbortSignal): Promise<number | undefined> {
    const answer = await this.ask({ kind: 'choice', ...question }, signal);
    return answer.kind === 'choice' && answer.index < question.choices.length ? answer.index : undefined;
  }

  /** For a question with one choice besides cancelling. */
  async confirm(question: Omit<ChoiceQuestion, 'kind'>, signal?: AbortSignal): Promise<boolean> {
    return (await this.choose(question, signal)) !== undefined;
  }

  answer(id: QuestionId, answer: Answer): void {
    this.#questions.find((open) => open.id === id)?.settle(answer);
    this.#questions = this.#questions.filter((open) => open.id !== id);
    this.changed();
  }

  cancelAll(): void {
    for (const job of this.#jobs) job.cancel();
    for (const { id } of this.#questions) this.answer(id, DISMISSED);
  }

  changed(): void {
    for (const listener of this.#listeners) listener();
  }
}
