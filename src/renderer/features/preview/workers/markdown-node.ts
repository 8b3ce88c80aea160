/** The only elements that Markdown can make. None of them runs or loads anything. */
export type MarkdownTag =
  | `h${1 | 2 | 3 | 4 | 5 | 6}`
  | 'p'
  | 'blockquote'
  | 'pre'
  | 'hr'
  | 'ul'
  | 'ol'
  | 'li'
  | 'table'
  | 'tr'
  | 'th'
  | 'td'
  | 'strong'
  | 'em'
  | 'del'
  | 'code'
  | 'br'
  | 'mark'
  | 'link'
  | 'image'
  | 'checkbox';

export interface MarkdownElement {
  readonly tag: MarkdownTag;
  readonly children: readonly MarkdownNode[];
  /** Of a link or an image. It is only ever shown as text. */
  readonly address?: string;
  readonly start?: number;
  readonly align?: 'left' | 'center' | 'right';
  readonly checked?: boolean;
}

export type MarkdownNode = string | MarkdownElement;

export const HEADING_TAGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const;

export const plainText = (nodes: readonly MarkdownNode[]): string =>
  nodes.map((node) => (typeof node === 'string' ? node : plainText(node.children))).join('');
