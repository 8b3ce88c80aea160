import { appProblems } from './problems-app';
import { desktopProblems } from './problems-desktop';
import { inspectProblems } from './problems-inspect';
import { integrationProblems } from './problems-integration';
import { readProblems } from './problems-read';
import { writeProblems } from './problems-write';

export const problemText = {
  ...readProblems,
  ...writeProblems,
  ...inspectProblems,
  ...desktopProblems,
  ...integrationProblems,
  ...appProblems,
};
