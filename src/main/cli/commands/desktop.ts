import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { desktopTextFrom } from '../../../shared/text/desktop';
import { fileManagerText } from '../../../shared/text/file-managers';
import { formatList } from '../../../shared/text/format';
import { commandOf, verbs } from '../../file-managers/verbs';
import { interruptSignal } from '../interrupt';
import { diskPaths } from '../path-arguments';
import { print, printReport } from '../terminal';

const BARE_WORD = /^[\w-]+$/;

async function integrate({ remove }: { remove?: boolean }): Promise<void> {
  const { addMenus, removeMenus } = await import('../../file-managers/menus');
  const { done, restart, failures } = await (remove ? removeMenus() : addMenus());
  if (done.length > 0)
    await print(`${remove ? `Removed Valise from ${formatList(done)}.` : fileManagerText.added(done)}\n`);
  else if (failures.length === 0) await print('Valise has added no menu entries for this user.\n');
  if (restart.length > 0) await print(`${fileManagerText.restart(restart)}\n`);
  printReport({ notices: [], failures });
}

async function openWindows(program: Command, paths: string[]): Promise<void> {
  const flags = program.options.filter((option) => program.getOptionValue(option.attributeName()) === true);
  const [verb, second] = verbs.filter(({ id }) => flags.some((option) => option.name() === id));
  const [first] = paths;
  if (verb && second) program.error(`error: --${verb.id} cannot be used with --${second.id}`);
  if (verb && first === undefined) program.error(`error: --${verb.id} needs at least one path`);
  if (!verb && first !== undefined && BARE_WORD.test(first) && !existsSync(first)) {
    program.error(`error: '${first}' is neither a command nor a file`);
  }

  const { runApp } = await import('../../file-managers/run-app');
  process.exitCode = await runApp([...commandOf([], verb), ...paths], interruptSignal());
}

/** After `--` or a menu's flag every word is a path, even the name of a command, as a folder "test" has. */
export function takesOnlyPaths(args: readonly string[]): boolean {
  return args[0] === '--' || verbs.some(({ id }) => args[0] === `--${id}`);
}

export function addDesktopCommands(program: Command): void {
  program
    .helpCommand(true)
    .command('integrate')
    .description('add Valise to the menus of this user’s file managers')
    .option('--remove', 'take the entries away again')
    .action(integrate);
}

export function addWindowAction(program: Command): void {
  program
    .usage('[ARCHIVE...] | COMMAND')
    .argument('[ARCHIVE...]', 'archives to open in windows', diskPaths)
    .action((paths: string[]) => openWindows(program, paths));
  const { labels } = desktopTextFrom({});
  for (const { id } of verbs) program.option(`--${id}`, `do what “${labels[id]}” does in a file manager`);
}
