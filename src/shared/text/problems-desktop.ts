import type { ProblemWording } from './wording';

export const desktopProblems = {} satisfies ProblemWording;
