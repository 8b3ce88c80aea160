import type { ReactNode } from 'react';
import { printable } from '../../../shared/printable';
import { hasRightToLeft } from '../../ui/PathText';

const SHORTEST_TO_CUT = 16;
const KEPT_AT_END = 9;
/** Characters that are drawn the same when they are set apart from those before them. */
const PLAIN_END =
  /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\uac00-\ud7a3 -~]*$/u;
/** Makes Chromium note when the name reached the screen. */
const TIMED = { elementtiming: 'content' };

function endOf(text: string): string {
  if (text.length < SHORTEST_TO_CUT || hasRightToLeft(text)) return '';
  return PLAIN_END.exec(text.slice(-KEPT_AT_END))?.[0] ?? '';
}

interface RowNameProps {
  readonly name: string;
  readonly title?: string;
  readonly isTimed?: boolean;
}

/** A name that is cut in the middle when it lacks room, so that its number and extension stay in view. */
export function RowName({ name, title, isTimed }: RowNameProps): ReactNode {
  const text = printable(name);
  const end = endOf(text);
  const timing = isTimed && TIMED;
  if (!end)
    return (
      <bdi className="row-name clipped" title={title} {...timing}>
        {text}
      </bdi>
    );
  return (
    // Without the label, the two parts would be read out as two words.
    <bdi className="row-name in-two" title={title} aria-label={text}>
      <span className="clipped" {...timing}>
        {text.slice(0, -end.length)}
      </span>
      {end}
    </bdi>
  );
}
