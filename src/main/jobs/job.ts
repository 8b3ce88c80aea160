import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import {
  applyRule,
  type Conflict,
  type ConflictChoice,
  type ConflictRule,
  type Progress,
} from '../../shared/extraction';
import { JobId } from '../../shared/ipc/ids';
import { digest, type Answer, type JobState, type Question, type Tone } from '../../shared/ipc/jobs';
import type { Problem } from '../../shared/problem';

/** A button on a job's report. The report leaves once `run` has ended, or has started another job. */
export interface JobAction {
  readonly label: string;
  readonly run: () => unknown;
}

/** How a job ended. An engine `Report` with a summary added is one. */
export interface JobOutcome {
  readonly summary: string;
  readonly failures?: readonly Problem[];
  readonly notices?: readonly Problem[];
  /** Absolute paths; "Show in Folder" reveals the first. */
  readonly results?: readonly string[];
  /** Nothing failed, but the user did not get all that was asked for. */
  readonly isWarning?: boolean;
  readonly actions?: readonly JobAction[];
}

interface JobHost {
  ask(question: Question, signal: AbortSignal): Promise<Answer>;
  changed(): void;
}

const SPEED_WINDOW_MS = 5000;
const SHORTEST_SAMPLE_MS = 400;

export function toneOf({ failures, isWarning }: JobOutcome): Tone {
  if (failures?.length) return 'danger';
  return isWarning ? 'warning' : 'success';
}

/** One piece of work that the user can watch and cancel. Pass it to `session.call` as the options. */
export class Job {
  readonly id: JobId = v.parse(JobId, randomUUID());
  readonly #abort: AbortController = new AbortController();
  readonly signal: AbortSignal = this.#abort.signal;
  /** Its first title, which a second attempt at the same work shares. */
  readonly subject: string;
  outcome: JobOutcome | undefined;
  hasThrown: boolean = false;
  /** One of the outcome's actions is running. */
  isRunningAction: boolean = false;
  #title: string;
  readonly #host: JobHost;
  #samples: { readonly time: number; readonly progress: Progress }[] = [];
  #ruleForAll: ConflictRule | undefined;
  #lastConflict: Promise<unknown> = Promise.resolve();

  constructor(title: string, host: JobHost) {
    this.subject = this.#title = title;
    this.#host = host;
  }

  readonly onProgress = (progress: Progress): void => {
    const time = performance.now();
    this.#samples = this.#samples.filter(
      (sample) => time - sample.time < SPEED_WINDOW_MS && sample.progress.bytes <= progress.bytes,
    );
    this.#samples.push({ time, progress });
    this.#host.changed();
  };

  /** Conflicts are put one at a time, so that an answer "for all" also covers those that wait. */
  readonly onConflict = (conflict: Conflict): Promise<ConflictChoice> => {
    const choice = this.#lastConflict.then(async () =>
      applyRule(this.#ruleForAll ?? (await this.#askAbout(conflict)), conflict),
    );
    this.#lastConflict = choice;
    return choice;
  };

  /** Starts the next step of a job that has several. */
  retitle(title: string): void {
    this.#title = title;
    this.#samples = [];
    this.#host.changed();
  }

  cancel(): void {
    this.#abort.abort();
    this.#host.changed();
  }

  get state(): JobState {
    const { outcome } = this;
    return {
      id: this.id,
      title: this.#title,
      progress: this.#samples.at(-1)?.progress,
      ...this.#pace(),
      cancelling: this.signal.aborted,
      result: outcome && {
        summary: outcome.summary,
        tone: toneOf(outcome),
        failures: digest(outcome.failures),
        notices: digest(outcome.notices),
        canReveal: Boolean(outcome.results?.length),
        actions: this.isRunningAction ? [] : (outcome.actions ?? []).map(({ label }) => label),
      },
    };
  }

  #pace(): Pick<JobState, 'bytesPerSecond' | 'secondsLeft'> {
    const [first, last] = [this.#samples[0], this.#samples.at(-1)];
    if (!first || !last || last.time - first.time < SHORTEST_SAMPLE_MS)
      return { bytesPerSecond: undefined, secondsLeft: undefined };
    const seconds = (last.time - first.time) / 1000;
    const { fraction = 0 } = last.progress;
    const gained = fraction - (first.progress.fraction ?? 0);
    return {
      bytesPerSecond: (last.progress.bytes - first.progress.bytes) / seconds,
      secondsLeft: gained > 0 ? ((1 - fraction) * seconds) / gained : undefined,
    };
  }

  async #askAbout(conflict: Conflict): Promise<ConflictRule> {
    const answer = await this.#host.ask({ kind: 'conflict', conflict }, this.signal);
    if (answer.kind !== 'conflict') {
      this.cancel();
      return 'skip';
    }
    if (answer.forAll) this.#ruleForAll = answer.choice;
    return answer.choice;
  }
}
