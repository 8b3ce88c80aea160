import type { Command } from 'commander';
import type { ConflictRule } from '../../../shared/extraction';
import { printable } from '../../../shared/printable';
import type { Archive, Entry } from '../../archive/archive';
import { conflictOption, conflictPolicy } from '../conflict-option';
import { interruptSignal } from '../interrupt';
import { withArchive, withReadFlags, type ReadFlags } from '../open-archive';
import { diskPath, entryPaths } from '../path-arguments';
import { print, printReport, progressLine } from '../terminal';

interface ExtractFlags extends ReadFlags {
  readonly to?: string;
  readonly onConflict?: ConflictRule | 'ask';
  readonly keepLinks?: boolean;
  readonly keepDamaged?: boolean;
}

export function addReadCommands(program: Command): void {
  withReadFlags(program.command('list'))
    .description('list the entries of an archive')
    .argument('<archive>', '', diskPath)
    .option('--json', 'one object a line, with path, type, size and modified')
    .action(list);

  withReadFlags(program.command('extract'))
    .description('extract an archive, or some of its entries')
    .argument('<archive>', '', diskPath)
    .argument('[entry...]', 'files or folders, as list shows them', entryPaths)
    .option('--to <dir>', 'put the paths directly under this folder, instead of extracting here', diskPath)
    .addOption(conflictOption())
    .option('--keep-links', 'also make links that point outside')
    .option('--keep-damaged', 'keep what can be read of a damaged file, as "name (damaged)"')
    .action(extract);

  withReadFlags(program.command('test'))
    .description('verify every entry without writing')
    .argument('<archive>', '', diskPath)
    .action(test);
}

function list(path: string, flags: ReadFlags & { readonly json?: boolean }): Promise<void> {
  return withArchive(path, flags, async (archive) => {
    const [{ printListing }, { archiveNotices }] = await Promise.all([
      import('../listing'),
      import('../../archive/tally'),
    ]);
    await printListing(await archive.scan({ signal: interruptSignal() }), flags.json === true);
    printReport({ notices: archiveNotices(archive), failures: archive.damage }, path);
  });
}

function extract(path: string, wanted: readonly string[], flags: ExtractFlags): Promise<void> {
  return withArchive(path, { ...flags, readsAll: wanted.length === 0 }, async (archive) => {
    const { extractArchive } = await import('../../archive/extract/extract-archive');
    const entries = wanted.length > 0 ? await select(archive, wanted) : undefined;
    if (entries?.length === 0) return printReport({ notices: [], failures: archive.damage }, path);
    const report = await extractArchive(archive, {
      destination: flags.to ?? '.',
      layout: flags.to === undefined ? 'here' : 'direct',
      entries,
      keepLinks: flags.keepLinks,
      keepDamaged: flags.keepDamaged,
      onConflict: await conflictPolicy(flags.onConflict ?? 'ask'),
      onProgress: progressLine(),
      signal: interruptSignal(),
    });
    printReport(report, path);
    // Only the "Extract here" rule makes a name that the caller does not already know.
    if (flags.to === undefined)
      await print(report.results.map((result) => `${printable(result)}\n`).join(''));
  });
}

async function select(archive: Archive, wanted: readonly string[]): Promise<readonly Entry[]> {
  const { selectEntries } = await import('../../archive/select');
  const { entries, unmatched } = selectEntries(await archive.scan({ signal: interruptSignal() }), wanted);
  printReport({ notices: [], failures: unmatched.map((path) => ({ code: 'no-such-entry', path })) });
  return entries;
}

function test(path: string, flags: ReadFlags): Promise<void> {
  return withArchive(path, { ...flags, readsAll: true }, async (archive) => {
    const { testArchive } = await import('../../archive/test-archive');
    const report = await testArchive(archive, { onProgress: progressLine(), signal: interruptSignal() });
    printReport(report, path);
    const intact = `${report.files} ${report.files === 1 ? 'file' : 'files'}`;
    await print(
      report.failures.length === 0
        ? `OK: ${intact} verified\n`
        : `FAILED: ${intact} verified, but not the whole archive\n`,
    );
  });
}
