import * as v from 'valibot';
import type { Conflict, Progress } from '../extraction';
import type { Problem } from '../problem';
import { request } from './channel';
import { Index, JobId, QuestionId } from './ids';

/** The first problems of a list that may be very long. */
export interface ProblemDigest {
  readonly first: readonly Problem[];
  readonly count: number;
}

export type Tone = 'success' | 'warning' | 'danger';

export interface JobResult {
  readonly summary: string;
  readonly tone: Tone;
  readonly failures: ProblemDigest;
  readonly notices: ProblemDigest;
  readonly canReveal: boolean;
  /** The labels of the buttons that the report offers. */
  readonly actions: readonly string[];
}

export interface JobState {
  readonly id: JobId;
  readonly title: string;
  readonly progress: Progress | undefined;
  readonly bytesPerSecond: number | undefined;
  readonly secondsLeft: number | undefined;
  readonly cancelling: boolean;
  /** Set once the job has ended. A cancelled job leaves the board instead. */
  readonly result: JobResult | undefined;
}

export interface PasswordQuestion {
  readonly kind: 'password';
  readonly archiveName: string;
  readonly wasWrong: boolean;
  readonly canRemember: boolean;
}

export interface ConflictQuestion {
  readonly kind: 'conflict';
  readonly conflict: Conflict;
}

export interface ChoiceQuestion {
  readonly kind: 'choice';
  readonly title: string;
  readonly message: string;
  /** The buttons beside Cancel. The last is the default, unless `dangerous`. */
  readonly choices: readonly string[];
  readonly cancelLabel?: string;
  readonly dangerous?: boolean;
}

export type Question = PasswordQuestion | ConflictQuestion | ChoiceQuestion;

export const Answer = v.variant('kind', [
  v.object({ kind: v.literal('password'), password: v.string(), remember: v.boolean() }),
  v.object({
    kind: v.literal('conflict'),
    choice: v.picklist(['replace', 'newer', 'skip', 'rename']),
    forAll: v.boolean(),
  }),
  v.object({ kind: v.literal('choice'), index: Index }),
  v.object({ kind: v.literal('dismissed') }),
]);
export type Answer = v.InferOutput<typeof Answer>;

export interface BoardState {
  readonly jobs: readonly JobState[];
  /** The oldest unanswered question. */
  readonly asking: { readonly id: QuestionId; readonly question: Question } | undefined;
}

export const jobRequests = {
  'job:cancel': request(JobId).returns(),
  'job:dismiss': request(JobId).returns(),
  'job:reveal': request(JobId).returns(),
  'job:act': request(v.object({ id: JobId, index: Index })).returns(),
  'job:answer': request(v.object({ id: QuestionId, answer: Answer })).returns(),
};

export interface JobEvents {
  'job:board': BoardState;
}

const SHOWN_PROBLEMS = 200;

export const digest = (problems: readonly Problem[] = []): ProblemDigest => ({
  first: problems.slice(0, SHOWN_PROBLEMS),
  count: problems.length,
});
