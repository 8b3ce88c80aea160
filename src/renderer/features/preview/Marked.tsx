import type { ReactNode } from 'react';
import type { TextRange } from '../../../shared/document';

/** `text` begins at `offset` of what the range counts in. */
export function Marked({
  text,
  range,
  offset = 0,
}: {
  readonly text: string;
  readonly range: TextRange | undefined;
  readonly offset?: number;
}): ReactNode {
  const from = Math.max(0, (range?.from ?? 0) - offset);
  const to = Math.min(text.length, (range?.to ?? 0) - offset);
  if (to <= from) return text;
  return (
    <>
      {text.slice(0, from)}
      <mark>{text.slice(from, to)}</mark>
      {text.slice(to)}
    </>
  );
}
