import { appProblems } from './problems/app';
import { diskProblems } from './problems/disk';
import { extractProblems } from './problems/extract';
import { fileManagerProblems } from './problems/file-managers';
import { handOverProblems } from './problems/hand-over';
import { inspectProblems } from './problems/inspect';
import { readProblems } from './problems/read';
import { storeProblems } from './problems/stores';
import { writeProblems } from './problems/write';

export const problemText = {
  ...readProblems,
  ...extractProblems,
  ...writeProblems,
  ...diskProblems,
  ...inspectProblems,
  ...handOverProblems,
  ...fileManagerProblems,
  ...appProblems,
  ...storeProblems,
};
