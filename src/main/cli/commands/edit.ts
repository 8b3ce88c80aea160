import type { Command } from 'commander';
import { conflictOption } from '../conflict-option';
import type { AddFlags } from '../editing';
import { type ReadFlags, withReadFlags } from '../open-archive';
import { diskPath, diskPaths, entryPath, entryPaths } from '../path-arguments';

export function addEditCommands(program: Command): void {
  withReadFlags(program.command('add'))
    .description('add files and folders to a zip, 7z or tar')
    .argument('<archive>', '', diskPath)
    .argument(
      '<path...>',
      'each is stored under its own name; "folder/." adds what is in the folder',
      diskPaths,
    )
    .option('--into <dir>', 'a folder in the archive, instead of its top', entryPath)
    .addOption(conflictOption())
    .option('--keep-clutter', 'do not leave out .DS_Store, Thumbs.db and the like')
    .option('--gitignore', 'leave out what .gitignore files list')
    .action(async (archive: string, paths: string[], flags: AddFlags) =>
      (await import('../editing')).add(archive, paths, flags),
    );

  withReadFlags(program.command('delete'))
    .description('delete entries from a zip, 7z or tar')
    .argument('<archive>', '', diskPath)
    .argument('<entry...>', 'files or folders, as list shows them', entryPaths)
    .action(async (archive: string, paths: string[], flags: ReadFlags) =>
      (await import('../editing')).remove(archive, paths, flags),
    );

  withReadFlags(program.command('rename'))
    .description('rename or move an entry of a zip, 7z or tar')
    .argument('<archive>', '', diskPath)
    .argument('<from>', 'a file or folder, as list shows it', entryPath)
    .argument('<to>', 'its whole new path; "folder/" moves it into the folder', entryPath)
    .action(async (archive: string, from: string, to: string, flags: ReadFlags) =>
      (await import('../editing')).rename(archive, from, to, flags),
    );
}
