import type { Problem, ProblemCode } from '../../../shared/problem';

/** What decoders say of a file whose rest lies in a part that they do not have. */
const SYMPTOMS: readonly ProblemCode[] = [
  'truncated',
  'damaged',
  'damaged-or-locked',
  'bad-checksum',
  'wrong-size',
];

/** Puts a missing part before all other failures, and blames it rather than the data for the files that it cuts. */
export function blameMissingPart(
  failures: readonly Problem[],
  nextVolume: string | undefined,
): readonly Problem[] {
  const isCut = failures.some(({ code }) => code === 'truncated');
  const name =
    failures.find(({ code }) => code === 'missing-volume')?.detail ?? (isCut ? nextVolume : undefined);
  if (name === undefined) return failures;
  const others = failures.flatMap((problem): Problem[] => {
    if (problem.code !== 'missing-volume' && !SYMPTOMS.includes(problem.code)) return [problem];
    return problem.path === undefined ? [] : [{ code: 'needs-missing-volume', path: problem.path }];
  });
  return [{ code: 'missing-volume', detail: name }, ...others];
}
