import { decodeHTMLStrict } from 'entities/decode';
import { lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import type { TextRange } from '../../../../shared/document';
import { betweenFences, withFences } from '../../../../shared/match-fences';
import { blockHtml, inlineHtml } from './markdown-html';
import { HEADING_TAGS, plainText, type MarkdownElement, type MarkdownNode } from './markdown-node';

export interface MarkdownTask {
  readonly text: string;
  readonly mark: TextRange | undefined;
}

const FRONT_MATTER = /^---\n(\w[^\n]*:.*?)\n(?:---|\.\.\.)(?:\n|$)/s;
/** Drawing recurses, and a file of ten thousand `>` would overflow the stack. */
const DEEPEST = 40;

/** Only extensions make other tokens, and none is in use. */
const isBuiltIn = (token: Token): token is MarkedToken => typeof token.type === 'string';

const nodesOf = (tokens: readonly Token[], depth: number): MarkdownNode[] =>
  tokens.filter(isBuiltIn).flatMap((token) => (depth > DEEPEST ? token.raw : nodesOfToken(token, depth + 1)));

function tableOf({ header, rows }: Tokens.Table, depth: number): MarkdownElement {
  const rowOf = (cells: readonly Tokens.TableCell[]): MarkdownElement => ({
    tag: 'tr',
    children: cells.map(({ header, align, tokens }) => ({
      tag: header ? 'th' : 'td',
      align: align ?? undefined,
      children: nodesOf(tokens, depth),
    })),
  });
  return { tag: 'table', children: [header, ...rows].map(rowOf) };
}

function nodesOfToken(token: MarkedToken, depth: number): MarkdownNode | MarkdownNode[] {
  switch (token.type) {
    case 'heading':
      return { tag: HEADING_TAGS[token.depth - 1] ?? 'h6', children: nodesOf(token.tokens, depth) };
    case 'paragraph':
      return { tag: 'p', children: nodesOf(token.tokens, depth) };
    case 'blockquote':
    case 'strong':
    case 'em':
    case 'del':
      return { tag: token.type, children: nodesOf(token.tokens, depth) };
    case 'link':
    case 'image':
      return { tag: token.type, address: token.href, children: nodesOf(token.tokens, depth) };
    case 'list':
      return token.ordered
        ? { tag: 'ol', start: Number(token.start), children: nodesOf(token.items, depth) }
        : { tag: 'ul', children: nodesOf(token.items, depth) };
    case 'list_item':
      return { tag: 'li', children: nodesOf(token.tokens, depth) };
    case 'checkbox':
      return { tag: 'checkbox', checked: token.checked, children: [] };
    case 'table':
      return tableOf(token, depth);
    case 'code':
      return { tag: 'pre', children: [token.text] };
    case 'codespan':
      return { tag: 'code', children: [token.text] };
    case 'br':
    case 'hr':
      return { tag: token.type, children: [] };
    case 'html':
      return token.block ? blockHtml(token.text) : inlineHtml(token.text);
    case 'text':
      return token.tokens ? nodesOf(token.tokens, depth) : decodeHTMLStrict(token.raw);
    case 'escape':
      return token.text;
    case 'space':
    case 'def':
      return [];
  }
}

function parse(text: string): MarkdownNode[] {
  const [frontMatter = '', fields] = FRONT_MATTER.exec(text) ?? [];
  const nodes = nodesOf(lexer(text.slice(frontMatter.length)), 0);
  return fields ? [{ tag: 'pre', children: [fields] }, ...nodes] : nodes;
}

function withMark(nodes: readonly MarkdownNode[], range: TextRange): MarkdownNode[] {
  let offset = 0;
  function mark(node: MarkdownNode): MarkdownNode | MarkdownNode[] {
    if (typeof node !== 'string') return { ...node, children: node.children.flatMap(mark) };
    const [from, to] = [Math.max(0, range.from - offset), Math.min(node.length, range.to - offset)];
    offset += node.length;
    if (to <= from) return node;
    return [node.slice(0, from), { tag: 'mark', children: [node.slice(from, to)] }, node.slice(to)];
  }
  return nodes.flatMap(mark);
}

/** Nothing if the match is in markup, which only the source shows. */
export function renderMarkdown(text: string, mark?: TextRange): readonly MarkdownNode[] | undefined {
  const nodes = parse(text);
  if (!mark) return nodes;
  const range = betweenFences(plainText(parse(withFences(text, mark))), plainText(nodes));
  return range && withMark(nodes, range);
}
