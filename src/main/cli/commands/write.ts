import { type Command, InvalidArgumentError, Option } from 'commander';
import { levels, MIN_VOLUME_SIZE, writableTypes } from '../../../shared/writing';
import { withReadFlags } from '../open-archive';
import { diskPath, diskPaths } from '../path-arguments';
import type { ConvertFlags, CreateFlags } from '../writing';

const UNITS = 'kmgt';

/** Units are powers of 1024, as in 7-Zip and split. */
function parseVolumeSize(text: string): number {
  const [, number, unit = ''] = /^(\d+(?:\.\d+)?)([kmgt]?)(?:i?b)?$/.exec(text.toLowerCase()) ?? [];
  const bytes = Math.floor(Number(number) * 1024 ** (unit === '' ? 0 : UNITS.indexOf(unit) + 1));
  if (bytes >= MIN_VOLUME_SIZE && Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError(`Use a size of at least ${MIN_VOLUME_SIZE / 1024}K, such as 700M or 4G.`);
}

function withWriteFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', "instead of going by <out>'s extension").choices(writableTypes),
    )
    .addOption(new Option('--level <level>', 'how hard to compress').choices(levels).default('normal'))
    .option('--encrypt', 'ask for a new password (zip and 7z, AES-256)')
    .option('--hide-names', 'encrypt the names too (7z)')
    .option('--volume-size <size>', 'split into <out>.001, <out>.002 and so on', parseVolumeSize)
    .addOption(
      new Option(
        '--on-conflict <choice>',
        'when <out> exists (default: ask on a terminal, else fail)',
      ).choices(['ask', 'fail', 'rename', 'replace']),
    );
}

export function addWriteCommands(program: Command): void {
  withWriteFlags(program.command('create'))
    .description('make an archive of files and folders')
    .argument('<out>', `ends in ${writableTypes.map((type) => `.${type}`).join(', ')}`)
    .argument(
      '<path...>',
      'each is stored under its own name; "folder/." stores what is in the folder',
      diskPaths,
    )
    .option('--password-stdin', 'encrypt with the password on standard input')
    .option('--each', 'one archive for each path, in the folder <out> (zip, unless --format)')
    .option('--keep-clutter', 'do not leave out .DS_Store, Thumbs.db and the like')
    .option('--gitignore', 'leave out what .gitignore files list')
    .action(async (out: string, paths: string[], flags: CreateFlags, command: Command) =>
      (await import('../writing')).create(out, paths, flags, command),
    );

  withReadFlags(withWriteFlags(program.command('convert')))
    .description('write an archive again in another format; zip and 7z keep its password')
    .argument('<in>', '', diskPath)
    .argument('<out>')
    .addOption(new Option('--decrypt', 'give <out> no password').conflicts(['encrypt', 'hideNames']))
    .action(async (input: string, out: string, flags: ConvertFlags, command: Command) =>
      (await import('../writing')).convert(input, out, flags, command),
    );
}
