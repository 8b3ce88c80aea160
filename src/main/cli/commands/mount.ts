import type { Command } from 'commander';
import { withReadFlags, type ReadFlags } from '../open-archive';
import { diskPath } from '../path-arguments';

export function addMountCommand(program: Command): void {
  withReadFlags(program.command('mount'))
    .description('show an archive as a read-only folder until interrupted (Linux)')
    .argument('<archive>', '', diskPath)
    .argument('<dir>', 'an empty or new folder', diskPath)
    .action(async (archive: string, folder: string, flags: ReadFlags) =>
      (await import('../mounting')).mount(archive, folder, flags),
    );
}
