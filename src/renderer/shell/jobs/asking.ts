import type { Answer } from '../../../shared/ipc/jobs';

/** The props of a dialog that puts one kind of question. */
export interface Asking<Question> {
  readonly question: Question;
  readonly answer: (answer: Answer) => void;
  readonly dismiss: () => void;
}
