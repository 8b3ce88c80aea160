import type { ProblemWording } from './wording';

export const inspectProblems = {} satisfies ProblemWording;
