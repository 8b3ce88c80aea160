// HTML within Markdown is reduced to its text. It is never given to the browser's parser.
import { decodeHTML } from 'entities/decode';
import { HEADING_TAGS, plainText, type MarkdownNode, type MarkdownTag } from './markdown-node';

const UNSEEN = /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)/gis;
const TAG = /(<\/?[a-z][a-z\d]*(?:[\s/](?:"[^"]*"|'[^']*'|[^"'<>])*)?>)/i;
const BLOCK_NAMES = new Set(
  'blockquote center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre section summary table tr ul'.split(
    ' ',
  ),
);
/** Anything else in angle brackets is more likely a placeholder, as in `<file>`, and stays. */
const INLINE_NAMES = new Set(
  'a abbr audio b big code del em embed font i iframe ins kbd link mark meta object picture s samp small source span strike strong sub sup tbody td tfoot th thead tt u var video'.split(
    ' ',
  ),
);

const nameOf = (part: string): string =>
  (TAG.test(part) && /^<\/?(\w+)/.exec(part)?.[1]?.toLowerCase()) || '';

function attributeOf(tag: string, name: string): string {
  const [, double, single, bare] =
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag) ?? [];
  return decodeHTML(double ?? single ?? bare ?? '');
}

function nodesOfPart(part: string): MarkdownNode[] {
  const name = nameOf(part);
  if (name === 'br') return [{ tag: 'br', children: [] }];
  if (name === 'img')
    return [{ tag: 'image', address: attributeOf(part, 'src'), children: [attributeOf(part, 'alt')] }];
  if (name === 'td' || name === 'th' || BLOCK_NAMES.has(name)) return [' '];
  return INLINE_NAMES.has(name) ? [] : [decodeHTML(part)];
}

const partsOf = (html: string): string[] => html.replace(UNSEEN, '').split(TAG);

export const inlineHtml = (html: string): MarkdownNode[] => partsOf(html).flatMap(nodesOfPart);

export function blockHtml(html: string): MarkdownNode[] {
  const blocks: { tag: MarkdownTag; children: MarkdownNode[] }[] = [{ tag: 'p', children: [] }];
  for (const part of partsOf(html)) {
    const name = nameOf(part);
    if (BLOCK_NAMES.has(name)) {
      const opened = [...HEADING_TAGS, 'pre' as const].find((tag) => tag === name && !part.startsWith('</'));
      blocks.push({ tag: opened ?? 'p', children: [] });
    } else blocks.at(-1)?.children.push(...nodesOfPart(part));
  }
  const isImage = (node: MarkdownNode): boolean => typeof node !== 'string' && node.tag === 'image';
  return blocks.filter(({ children }) => plainText(children).trim() || children.some(isImage));
}
