import { problemOf } from '../archive/errors';
import { printProblem } from './terminal';

/** As in grep and diff, exit code 1 is an answer ("no match", "they differ"), so an error must be 2. */
const STATUS = { yes: 0, no: 1, trouble: 2 } as const;

export type Verdict = keyof typeof STATUS;

export async function exitWith(command: () => Promise<Verdict>): Promise<void> {
  try {
    process.exitCode = STATUS[await command()];
  } catch (error) {
    printProblem(problemOf(error));
    process.exitCode = STATUS.trouble;
  }
}
