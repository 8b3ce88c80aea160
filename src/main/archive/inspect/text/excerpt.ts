import type { TextPosition } from '../../../../shared/inspection';
import type { TextPreview } from '../../../../shared/preview';
import type { TextReader } from './text-reader';

/** Where the line that is `skip` lines down starts, if it starts within the text. */
function startOfLine(text: string, skip: number): number | undefined {
  let start = 0;
  for (let skipped = 0; skipped < skip; skipped++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return undefined;
  }
  return start < text.length ? start : undefined;
}

/** Where to begin so that `target` has at most `lead` characters before it: at a line, if one is near. */
function startBefore(text: string, target: number, lead: number): number {
  if (target <= lead) return 0;
  const lineStart = text.indexOf('\n', target - lead) + 1;
  return lineStart > 0 && lineStart <= target ? lineStart : target - lead;
}

/** The first `length` characters, or as many on either side of `place`. Reads no further than that. */
export async function readExcerpt(
  reader: TextReader,
  length: number,
  place?: TextPosition,
): Promise<TextPreview> {
  let text = '';
  let firstLine = 1;
  let target = place ? undefined : 0;
  for await (const block of reader.blocks()) {
    const decoded = await reader.decode(block);
    if (place && target === undefined) {
      const start = startOfLine(decoded, place.line - block.firstLine);
      if (start !== undefined) target = text.length + start + place.column;
      else if (text.length > length) [text, firstLine] = ['', block.firstLine];
    }
    text += decoded;
    if (target !== undefined && text.length > target + length) break;
  }

  const from = startBefore(text, target ?? 0, length);
  const to = Math.min(text.length, (target ?? 0) + length);
  const offset = (index: number): number => Math.min(index, to) - from;
  return {
    kind: 'text',
    text: text.slice(from, to),
    firstLine: firstLine + text.slice(0, from).split('\n').length - 1,
    startsLate: firstLine > 1 || from > 0,
    truncated: to < text.length,
    encoding: reader.encoding,
    mark:
      place && target !== undefined ? { from: offset(target), to: offset(target + place.length) } : undefined,
  };
}
