import { basename } from 'node:path';
import type { LineMatch, SearchQuery, SearchReport } from '../../shared/inspection';
import { printable, printableJson } from '../../shared/printable';
import type { Problem } from '../../shared/problem';
import { problemOf, throwIfCancelled } from '../archive/errors';
import { compilePattern } from '../archive/inspect/search/pattern';
import { searchArchive, type SearchOptions } from '../archive/inspect/search/search-archive';
import { searchDocument } from '../archive/inspect/search/search-document';
import { placeFields, placeLabel } from './document-place';
import { interruptSignal } from './interrupt';
import { openOptionsFor, withArchive, type ReadFlags } from './open-archive';
import { print, printProblem, progressLine } from './terminal';
import type { Verdict } from './verdict';

export interface SearchFlags extends ReadFlags {
  readonly ignoreCase?: boolean;
  readonly regex?: boolean;
  readonly documents?: boolean;
  readonly filesWithMatches?: boolean;
  readonly textEncoding?: string;
  readonly json?: boolean;
}

/** Skipping binary files is common and expected, so only the first few are named. */
const MOST_BINARIES_NAMED = 5;

const isBinary = ({ code }: Problem): boolean => code === 'skipped-binary';

/** Tabs are harmless, and they are a line's indentation or its columns. */
const printableLine = (text: string): string => text.replace(/[^\t]+/g, printable);

/** Gives the output for a file's matches. `prefix` goes before its path. */
function formatter(
  archive: string,
  prefix: string,
  flags: SearchFlags,
): (path: string, matches: readonly LineMatch[]) => string {
  const named = new Set<string>();
  return (path, matches) => {
    const shown = printable(prefix + path);
    if (flags.filesWithMatches) {
      if (named.has(path)) return '';
      named.add(path);
      return `${flags.json ? printableJson({ archive, path }) : shown}\n`;
    }
    const format = ({ line, column, snippet, place }: LineMatch): string =>
      flags.json
        ? `${printableJson({ archive, path, line, column: column + 1, text: snippet, ...(place && placeFields(place)) })}\n`
        : `${shown}:${place ? printable(placeLabel(place, line)) : line}:${printableLine(snippet)}\n`;
    return matches.map(format).join('');
  };
}

function printSearchProblems(
  { skipped, notices, failures }: SearchReport,
  archive: string,
  prefix: string,
): void {
  const placed = (problem: Problem): Problem => ({
    ...problem,
    path: problem.path === undefined ? archive : prefix + problem.path,
  });
  const binaries = skipped.filter(isBinary);
  const unnamed = binaries.length - MOST_BINARIES_NAMED;
  const more: Problem[] = unnamed > 0 ? [{ code: 'more-skipped-binary', detail: String(unnamed) }] : [];
  const others = skipped.filter((problem) => !isBinary(problem));
  for (const notice of [...notices, ...others, ...binaries.slice(0, MOST_BINARIES_NAMED), ...more])
    printProblem(placed(notice), 'notice');
  for (const problem of failures) printProblem(placed(problem));
}

async function searchOne(
  path: string,
  prefix: string,
  query: SearchQuery,
  flags: SearchFlags,
): Promise<SearchReport> {
  const optionsWith = (format: ReturnType<typeof formatter>): SearchOptions => ({
    textEncoding: flags.textEncoding,
    nested: (name) => openOptionsFor(name, flags),
    onMatches: (chain, matches) => print(format(chain.join('/'), matches)),
    onProgress: progressLine(),
    signal: interruptSignal(),
  });
  if (query.documents) {
    // A document that is named itself is shown as it was named.
    const folder = path.slice(0, -basename(path).length);
    const report = await searchDocument(path, query, optionsWith(formatter(path, folder, flags)));
    if (report) {
      printSearchProblems(report, path, folder);
      return report;
    }
  }
  const report = await withArchive(path, { ...flags, readsAll: true }, (archive) =>
    searchArchive(archive, query, optionsWith(formatter(path, prefix, flags))),
  );
  printSearchProblems(report, path, prefix);
  return report;
}

export async function search(text: string, paths: readonly string[], flags: SearchFlags): Promise<Verdict> {
  const query = {
    text,
    ignoreCase: flags.ignoreCase === true,
    regex: flags.regex === true,
    documents: flags.documents === true,
  };
  // A bad query is one mistake, not one for each archive.
  compilePattern(query);
  let [found, failed, incomplete] = [false, false, false];
  for (const path of paths) {
    try {
      const report = await searchOne(path, paths.length > 1 ? `${path}/` : '', query, flags);
      found ||= report.matchedLines > 0;
      failed ||= report.failures.length > 0;
      incomplete ||= !report.skipped.every(isBinary);
    } catch (error) {
      throwIfCancelled(interruptSignal());
      printProblem(problemOf(error, path));
      failed = true;
    }
  }
  // Report "no match" only if every text file was read in full.
  if (failed || (incomplete && !found)) return 'trouble';
  return found ? 'yes' : 'no';
}
