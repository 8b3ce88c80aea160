import type { ExtractReport, LeftoverKind, Leftovers } from '../../shared/extraction';
import { isDamage } from '../../shared/problem';
import { extractText } from '../../shared/text/extract';
import type { Job, JobAction, JobOutcome } from './job';
import type { JobBoard } from './job-board';

/** The entries that one extraction left out, and a function that extracts them after all. */
export interface LeftoverSource {
  readonly leftovers: Leftovers;
  readonly extract: (kind: LeftoverKind, job: Job) => Promise<ExtractReport>;
}

const KINDS: readonly LeftoverKind[] = ['outsideLinks', 'damagedFiles'];

const TITLES = {
  outsideLinks: { title: extractText.keepingLinks, failed: extractText.linksNotKept },
  damagedFiles: { title: extractText.keepingDamaged, failed: extractText.damagedNotKept },
} as const;

function outcomeOf(kind: LeftoverKind, reports: readonly ExtractReport[]): JobOutcome {
  const results = reports.flatMap((report) => report.results);
  const notices = reports.flatMap((report) => report.notices);
  // The first report already listed the damage, so only other failures are shown.
  const failures = reports.flatMap(({ failures }) => failures.filter((problem) => !isDamage(problem)));
  const isLinks = kind === 'outsideLinks';
  const count = isLinks
    ? reports.reduce((sum, { files }) => sum + files, 0)
    : notices.filter(({ code }) => code === 'damaged-kept').length;
  const done = isLinks ? extractText.linksKept(count) : extractText.damagedKept(count);
  return {
    summary: count > 0 ? done : TITLES[kind].failed,
    results,
    notices,
    failures,
    isWarning: !isLinks || count === 0,
  };
}

/** The buttons of a report that fetch what was left out after all. Each one's own report offers the other. */
export function leftoverActions(
  board: JobBoard,
  sources: readonly LeftoverSource[],
  hasFailures: boolean,
  kinds: readonly LeftoverKind[] = KINDS,
): JobAction[] {
  // The short label says "them", which is clear only if the report lists nothing but the links.
  const labels = {
    outsideLinks: hasFailures ? extractText.keepLinksAmongErrors : extractText.keepLinks,
    damagedFiles: extractText.keepDamaged,
  };
  return kinds.flatMap((kind) => {
    const concerned = sources.filter(({ leftovers }) => leftovers[kind].length > 0);
    const keep = async (job: Job): Promise<JobOutcome> => {
      const reports: ExtractReport[] = [];
      for (const { extract } of concerned) reports.push(await extract(kind, job));
      const others = kinds.filter((other) => other !== kind);
      return { ...outcomeOf(kind, reports), actions: leftoverActions(board, sources, true, others) };
    };
    return concerned.length === 0 ? [] : [{ label: labels[kind], run: () => board.run(TITLES[kind], keep) }];
  });
}
