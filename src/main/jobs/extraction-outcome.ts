import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { ExtractReport } from '../../shared/extraction';
import { castsDoubt } from '../../shared/problem';
import { extractText } from '../../shared/text/extract';
import type { JobOutcome } from './job';

export const folderName = (path: string): string => basename(path) || path;

/** Whether the archive holds, or may hold, anything that the extraction did not give. */
export const isInDoubt = ({ failures, leftOut, notices }: ExtractReport): boolean =>
  failures.length > 0 || leftOut > 0 || notices.some(castsDoubt);

function summaryOf(report: ExtractReport, name: string, destination: string): string {
  const { files, failures, leftOut, results } = report;
  const [first] = results;
  if (first === undefined || (files === 0 && isInDoubt(report)))
    return isInDoubt(report) ? extractText.extractedNothing(name) : extractText.empty(name);

  const [made, parent] = [basename(first), folderName(destination)];
  const isOne = results.length === 1;
  const isFolder = isOne && statSync(first, { throwIfNoEntry: false })?.isDirectory();
  if (failures.length > 0) return extractText.extractedPartly(name, files, isFolder ? made : parent);
  if (!isOne) return extractText.extracted(files, parent, leftOut);
  return isFolder
    ? extractText.extractedIntoNew(files, made, parent, leftOut)
    : extractText.extractedItem(made, parent, leftOut);
}

/** The report of extracting what is called `name`. It names what was made. */
export function extractionOutcome(report: ExtractReport, name: string, destination: string): JobOutcome {
  const { failures, notices, results } = report;
  return {
    summary: summaryOf(report, name, destination),
    failures,
    notices,
    results,
    isWarning: isInDoubt(report),
  };
}
