import type { Command } from 'commander';
import type { DiffFlags } from '../diff';
import { parseEncoding, withReadFlags } from '../open-archive';
import { diskPath, diskPaths } from '../path-arguments';
import type { SearchFlags } from '../search';
import { exitWith } from '../verdict';

export function addInspectCommands(program: Command): void {
  withReadFlags(program.command('search'))
    .description('find text in the files of archives, nested ones included')
    .argument('<text>')
    .argument('<archive...>', '', diskPaths)
    .option('-i, --ignore-case', 'match capitals and small letters alike')
    .option('-E, --regex', 'the text is a JavaScript regular expression')
    .option('--documents', 'search PDF, Office, OpenDocument and EPUB files as a reader sees them')
    .option('-l, --files-with-matches', 'print only the paths')
    .option('--text-encoding <name>', 'the encoding of text that is not Unicode', parseEncoding)
    .option('--json', 'one object a line, with archive, path, line, column and text')
    .action((text: string, paths: readonly string[], flags: SearchFlags) =>
      exitWith(async () => (await import('../search')).search(text, paths, flags)),
    );

  withReadFlags(program.command('diff'))
    .description('compare two archives, or an archive and a folder, by content')
    .argument('<a>', '', diskPath)
    .argument('<b>', '', diskPath)
    .option('--ignore-top-folders', "compare from inside each side's only top folder")
    .option('--json', 'one object a line, with change and path')
    .action((before: string, after: string, flags: DiffFlags) =>
      exitWith(async () => (await import('../diff')).diff(before, after, flags)),
    );
}
