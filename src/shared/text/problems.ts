import { appProblems } from './problems-app';
import { desktopProblems } from './problems-desktop';
import { inspectProblems } from './problems-inspect';
import { readProblems } from './problems-read';
import { writeProblems } from './problems-write';

export const problemText = {
  ...readProblems,
  ...writeProblems,
  ...inspectProblems,
  ...desktopProblems,
  ...appProblems,
};
