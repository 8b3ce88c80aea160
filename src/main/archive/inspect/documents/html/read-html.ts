import type { Block } from '../../../../../shared/document';
import { Draft, tableOf, type Composer, type Emphasis, type Role } from '../composer';
import { BULLET, listNumber, MAX_LIST_LEVEL } from '../list-markers';
import { childrenOf, countOf, findAll, isElement, textIn, type Element, type Node } from '../tree';
import { parseHtml } from './parse-html';
import { lookOfElement, parseStyleSheet, type Look, type StyleSheet } from './style-sheets';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const UNREAD = names(
  'head title script style template rt rp desc annotation annotation-xml iframe audio video',
);
const BOLD = names('b strong th');
const ITALIC = names('i em cite dfn var');
const BLOCKS = names(
  'address article aside blockquote body caption center dd details div dl dt figcaption figure footer ' +
    'h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary td text th tr ul',
);

/** What an element passes on to those inside it. */
interface Setting {
  readonly emphasis: Emphasis;
  readonly role: Role;
  /** The list that it is in, whose items count themselves. */
  readonly list?: { readonly level: number; readonly style: string | undefined; next: number };
}

/** Gathers HTML's mixed text and elements into paragraphs. */
class Flow {
  readonly #composer: Composer;
  readonly #sheets: readonly StyleSheet[];
  readonly #blocks: Block[] = [];
  #draft: Draft = new Draft();
  /** For the first paragraph of the list item that has begun. */
  #item: Role['list'];

  constructor(composer: Composer, sheets: readonly StyleSheet[]) {
    this.#sheets = sheets;
    this.#composer = composer;
  }

  read(element: Element, setting: Setting): Block[] {
    this.#node(element, setting);
    this.#endParagraph(setting);
    return this.#blocks;
  }

  #node(node: Node, outer: Setting): void {
    if (!isElement(node)) {
      if (outer.role.preformatted) this.#draft.add(node, outer.emphasis);
      else this.#draft.addCollapsed(node, outer.emphasis);
      return;
    }
    const look = lookOfElement(node, this.#sheets);
    if (UNREAD.has(node.name) || look.hidden || node.attributes.hidden !== undefined) return;
    if (node.name === 'br') return this.#draft.add('\n', outer.emphasis);
    if (node.name === 'table') return this.#table(node, outer);
    const isBlock = BLOCKS.has(node.name) || look.block;
    const inner = { ...settingInside(node, outer), emphasis: emphasisInside(node, look, outer.emphasis) };
    if (isBlock) this.#endParagraph(outer);
    if (node.name === 'li') this.#item = nextItem(node, outer);
    for (const child of node.children) this.#node(child, inner);
    if (isBlock) this.#endParagraph(inner);
    if (node.name === 'li') this.#item = undefined;
  }

  #endParagraph({ role }: Setting): void {
    this.#blocks.push(...this.#composer.finish(this.#draft, { ...role, list: this.#item }));
    if (!this.#draft.isBlank) this.#item = undefined;
    this.#draft = new Draft();
  }

  #table(table: Element, outer: Setting): void {
    this.#endParagraph(outer);
    for (const caption of childrenOf(table, 'caption')) this.#node(caption, outer);
    const rows = findAll(table, 'tr').map((row) =>
      findAll(row, 'td', 'th').map((cell) => {
        const blocks = new Flow(this.#composer, this.#sheets).read(cell, {
          emphasis: outer.emphasis,
          role: {},
        });
        return this.#composer.cell(
          blocks,
          countOf(cell.attributes.colspan, 1),
          countOf(cell.attributes.rowspan, 1),
        );
      }),
    );
    this.#blocks.push(...tableOf(rows));
  }
}

const emphasisInside = ({ name }: Element, look: Look, outer: Emphasis): Emphasis => ({
  bold: look.bold ?? (BOLD.has(name) || outer.bold),
  italic: look.italic ?? (ITALIC.has(name) || outer.italic),
});

function settingInside({ name, attributes }: Element, outer: Setting): Setting {
  if (/^h[1-6]$/.test(name)) return { ...outer, role: { heading: Number(name[1]) } };
  if (name === 'pre') return { ...outer, role: { preformatted: true } };
  if (name !== 'ol' && name !== 'ul') return outer;
  const level = Math.min((outer.list?.level ?? -1) + 1, MAX_LIST_LEVEL);
  const style = name === 'ol' ? (attributes.type ?? '1') : undefined;
  return { ...outer, list: { level, style, next: countOf(attributes.start, 1) } };
}

function nextItem({ attributes }: Element, { list }: Setting): Role['list'] {
  if (!list?.style) return { level: list?.level ?? 0, marker: BULLET };
  list.next = countOf(attributes.value, list.next);
  return { level: list.level, marker: `${listNumber(list.next++, list.style)}.` };
}

/** `linked` gives the style sheet that a link leads to. */
export function readHtml(
  bytes: Buffer,
  composer: Composer,
  linked: (link: string) => StyleSheet = () => new Map(),
): Block[] {
  const page = parseHtml(bytes);
  const sheets = findAll(page, 'style', 'link').flatMap((element) => {
    if (element.name === 'style') return parseStyleSheet(textIn(element));
    return element.attributes.rel === 'stylesheet' ? linked(element.attributes.href ?? '') : [];
  });
  return new Flow(composer, sheets).read(page, { emphasis: {}, role: {} });
}
