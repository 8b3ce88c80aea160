import { Command } from 'commander';
import { version } from '../../../package.json';
import { printable } from '../../shared/printable';
import { addDesktopCommands, addWindowAction, takesOnlyPaths } from './commands/desktop';
import { addEditCommands } from './commands/edit';
import { addInspectCommands } from './commands/inspect';
import { addMountCommand } from './commands/mount';
import { addReadCommands } from './commands/read';
import { addWriteCommands } from './commands/write';

/** The table of commands that parses `args`. The man page and the shell completions are made from it too. */
export function createProgram(args: readonly string[] = []): Command {
  const program = new Command('valise')
    .description('Browse, extract, create and search archives.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run with --help for usage.')
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) });

  if (!takesOnlyPaths(args)) {
    addReadCommands(program);
    addWriteCommands(program);
    addEditCommands(program);
    addInspectCommands(program);
    addMountCommand(program);
    addDesktopCommands(program);
  }
  addWindowAction(program);
  return program;
}
