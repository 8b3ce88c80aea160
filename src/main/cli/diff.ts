import { statSync } from 'node:fs';
import type { Difference } from '../../shared/inspection';
import { printable, printableJson } from '../../shared/printable';
import { ProblemError, problemOf } from '../archive/errors';
import { compare, describeDifference, type Comparison } from '../archive/inspect/compare/compare';
import { archiveSide, folderSide, type Side } from '../archive/inspect/compare/sides';
import { interruptSignal } from './interrupt';
import { withArchive, type ReadFlags } from './open-archive';
import { print, printReport, progressLine } from './terminal';
import type { Verdict } from './verdict';

export interface DiffFlags extends ReadFlags {
  readonly ignoreTopFolders?: boolean;
  readonly json?: boolean;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new ProblemError(problemOf(error, path));
  }
}

function withSide(
  path: string,
  flags: ReadFlags,
  use: (side: Side) => Promise<Comparison>,
): Promise<Comparison> {
  if (isFolder(path)) return use(folderSide(path));
  return withArchive(path, flags, (archive) => use({ ...archiveSide(archive), path }));
}

function lineFor({ change, path, before, after }: Difference, asJson: boolean): string {
  const isEmptyFolder = change !== 'changed' && (before ?? after)?.type === 'directory';
  const shown = isEmptyFolder ? `${path}/` : path;
  return asJson ? `${printableJson({ change, path: shown })}\n` : `${change}\t${printable(shown)}\n`;
}

export async function diff(first: string, second: string, flags: DiffFlags): Promise<Verdict> {
  const options = {
    ignoreTopFolders: flags.ignoreTopFolders,
    onProgress: progressLine(),
    signal: interruptSignal(),
  };
  const comparison = await withSide(first, flags, (before) =>
    withSide(second, flags, (after) => compare(before, after, options)),
  );
  const { differences, failures } = comparison;
  await print(differences.map((pair) => lineFor(describeDifference(pair), flags.json === true)).join(''));
  printReport(comparison);
  if (failures.length > 0) return 'trouble';
  return differences.length === 0 ? 'yes' : 'no';
}
