import type { ProblemWording } from './wording';

const EXTRACT_FIRST = 'Extract it, then open it by itself.';

export const inspectProblems = {
  'nested-too-deep': (detail) => ({
    reason: `It is nested more than ${detail} archives deep.`,
    advice: EXTRACT_FIRST,
  }),
  'nested-too-large': (detail) => ({
    reason: `It is an archive of more than ${detail}, too large to search while it is inside another.`,
    advice: EXTRACT_FIRST,
  }),
  'bad-expression': (detail) => ({
    reason: `The regular expression is not valid${detail ? `: ${detail}` : ''}.`,
    advice: 'Correct it, or search for plain text.',
  }),
  'several-lines': () => ({
    reason: 'The text to find has a line break, and a search looks at one line at a time.',
    advice: 'Search for one of its lines.',
  }),
  'skipped-binary': () => ({ reason: 'It is not text, so it was not searched.' }),
  'more-skipped-binary': (detail) => ({ reason: `${detail} more are not text, and were not searched.` }),
  'line-too-long': (detail) => ({
    reason: `It has a line of more than ${detail}, which was searched in pieces.`,
    advice: 'A match that spans two pieces is not found.',
  }),
  'guessed-text-encoding': (detail) => ({
    reason: `The encoding of the text is unknown; ${detail} is a guess.`,
    advice: 'If it looks wrong, choose another encoding.',
  }),
  'compared-inside': (detail) => ({ reason: `Paths are compared from inside its top folder, "${detail}".` }),
} satisfies ProblemWording;
