import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { printable } from '../../shared/printable';
import { errorCode, problemOf } from '../archive/errors';
import { addDesktopCommands, addWindowAction, takesOnlyPaths } from './commands/desktop';
import { addInspectCommands } from './commands/inspect';
import { addReadCommands } from './commands/read';
import { addWriteCommands } from './commands/write';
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

const program = new Command('valise')
  .description('Browse, extract, create and search archives.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Run with --help for usage.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) });

if (!takesOnlyPaths(process.argv.slice(2))) {
  addReadCommands(program);
  addWriteCommands(program);
  addInspectCommands(program);
  addDesktopCommands(program);
}
addWindowAction(program);

program.parseAsync(process.argv, { from: 'node' }).catch((error: unknown) => {
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  else {
    printProblem(problemOf(error));
    process.exitCode = EXIT.failure;
  }
});
