import type { SearchQuery } from '../../../../shared/inspection';
import { failure } from '../../errors';

/** Text copied from a page or a word processor has no-break spaces where the user types a space. */
const ANY_SPACE = '[ \\u00a0\\u202f]';

export const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function compileExpression(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // Unicode mode refuses habits that grep allows, such as `\-` or a lone brace.
    try {
      return new RegExp(source, flags);
    } catch (error) {
      const detail = error instanceof Error ? error.message.split(': ').at(-1) : undefined;
      throw failure('bad-expression', { detail });
    }
  }
}

export function compilePattern({ text, ignoreCase, regex }: SearchQuery): RegExp {
  const flags = ignoreCase ? 'i' : '';
  if (regex) return compileExpression(text.normalize(), `${flags}s`);
  if (/[\r\n]/.test(text)) throw failure('several-lines');
  return new RegExp(escaped(text.normalize()).replaceAll(' ', ANY_SPACE), `${flags}gu`);
}

/**
 * A test on undecoded text that rules out most blocks. The longest ASCII word of a plain query has
 * the same bytes in every encoding that a block can be in.
 */
export function compilePrefilter({ text, ignoreCase, regex }: SearchQuery): (bytes: Buffer) => boolean {
  const words = regex ? [] : (text.normalize().match(/[!-~]+/g) ?? []);
  const word = words.reduce((longest, next) => (next.length > longest.length ? next : longest), '');
  if (!word) return () => true;
  const wordBytes = Buffer.from(word);
  if (!ignoreCase) return (bytes) => bytes.includes(wordBytes);
  const pattern = new RegExp(escaped(word), 'i');
  return (bytes) => pattern.test(bytes.toString('latin1'));
}
