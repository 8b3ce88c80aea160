import type { ProblemWording } from './wording';

export const appProblems = {} satisfies ProblemWording;
