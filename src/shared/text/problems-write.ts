import type { ProblemWording } from './wording';

export const writeProblems = {} satisfies ProblemWording;
