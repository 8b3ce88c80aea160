import './head-start';
import { CommanderError } from 'commander';
import { errorCode, problemOf } from '../archive/errors';
import { createProgram } from './program';
import { EXIT, printProblem } from './terminal';
import { connectToWindowsConsole } from './windows-console';

connectToWindowsConsole();

// The installed command runs on Electron, where a user's file named *.asar must be a plain file.
Object.assign(process, { noAsar: true });

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') printProblem(problemOf(error));
  process.exit(errorCode(error) === 'EPIPE' ? undefined : EXIT.failure);
});

const program = createProgram(process.argv.slice(2));
program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.usageError;
  else {
    printProblem(problemOf(error));
    process.exitCode = EXIT.failure;
  }
});
