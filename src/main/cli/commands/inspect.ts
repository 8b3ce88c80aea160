import type { Command } from 'commander';
import { problemOf } from '../../archive/errors';
import type { DiffFlags } from '../diff';
import { parseEncoding, withReadFlags } from '../open-archive';
import type { SearchFlags } from '../search';
import { printProblem } from '../terminal';

/** As in grep and diff, 1 is an answer ("no match", "they differ"), so trouble must be 2. */
const STATUS = { yes: 0, no: 1, trouble: 2 } as const;

export type Verdict = keyof typeof STATUS;

async function exitWith(command: () => Promise<Verdict>): Promise<void> {
  try {
    process.exitCode = STATUS[await command()];
  } catch (error) {
    printProblem(problemOf(error));
    process.exitCode = STATUS.trouble;
  }
}

export function addInspectCommands(program: Command): void {
  withReadFlags(program.command('search'))
    .description('find text in the files of archives, nested ones included')
    .argument('<text>')
    .argument('<archive...>')
    .option('-i, --ignore-case', 'match capitals and small letters alike')
    .option('-E, --regex', 'the text is a JavaScript regular expression')
    .option('-l, --files-with-matches', 'print only the paths')
    .option('--text-encoding <name>', 'the encoding of text that is not Unicode', parseEncoding)
    .option('--json', 'one object a line, with archive, path, line, column and text')
    .action((text: string, paths: readonly string[], flags: SearchFlags) =>
      exitWith(async () => (await import('../search')).search(text, paths, flags)),
    );

  withReadFlags(program.command('diff'))
    .description('compare two archives, or an archive and a folder, by content')
    .argument('<a>')
    .argument('<b>')
    .option('--ignore-top-folders', "compare from inside each side's only top folder")
    .option('--json', 'one object a line, with change and path')
    .action((before: string, after: string, flags: DiffFlags) =>
      exitWith(async () => (await import('../diff')).diff(before, after, flags)),
    );
}
