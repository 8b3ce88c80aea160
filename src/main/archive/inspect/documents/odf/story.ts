import type { Aside, AsideKind, Block } from '../../../../../shared/document';
import { Draft, tableOf, type Composer, type Emphasis, type Role } from '../composer';
import { MAX_LIST_LEVEL } from '../list-markers';
import { resolvePart, type Package } from '../package';
import { pageFor, pagerOf, type Paging } from '../pager';
import { childOf, childrenOf, countOf, findAll, isElement, type Element } from '../tree';
import { readOptionalXml } from '../xml';
import type { OdfStyles } from './styles';

export interface OdfContext {
  readonly composer: Composer;
  readonly styles: OdfStyles;
  /** Where embedded charts are read from. A chart has none, so that it cannot embed itself. */
  readonly parts: Package | undefined;
  /** Gets the notes and comments that are met. */
  readonly asides: Aside[];
}

interface List {
  readonly style: string | undefined;
  readonly places: readonly number[];
}

const MAX_SPACES = 256;
const MAX_REPEATS = 1024;
/** Tracked deletions, scripts, the readings over East Asian text, descriptions and settings. */
const UNREAD = new Set([
  'text:tracked-changes',
  'text:script',
  'text:ruby-text',
  'text:number',
  'svg:title',
  'svg:desc',
  'office:forms',
  'office:binary-data',
  'presentation:notes',
]);
const CHARACTERS: Readonly<Record<string, string>> = { 'text:tab': '\t', 'text:line-break': '\n' };

const isUnread = ({ name, attributes }: Element): boolean =>
  UNREAD.has(name) ||
  attributes['text:display'] === 'none' ||
  (name === 'text:hidden-text' && attributes['text:is-hidden'] === 'true');

/** Reads one flow of text: the body, a slide, a cell, a note or a frame. */
export class OdfStory {
  readonly #context: OdfContext;
  readonly #paging: Paging;
  /** How many items the latest list of each style has had, for one that continues it. */
  readonly #listLengths: Map<string | undefined, number> = new Map();

  constructor(context: OdfContext, paging?: Paging) {
    this.#context = context;
    this.#paging = paging;
  }

  blocks(parent: Element | undefined, role: Role = {}): Block[] {
    return childrenOf(parent).flatMap((element) => this.block(element, role));
  }

  block(element: Element, role: Role = {}, list?: List): Block[] {
    const { name, attributes } = element;
    if (isUnread(element)) return [];
    if (name === 'text:p') return this.#paragraph(element, role);
    if (name === 'text:h')
      return this.#paragraph(element, { heading: countOf(attributes['text:outline-level'], 1) });
    if (name === 'text:list') return this.#list(element, role, list);
    if (name === 'table:table') return this.#table(element);
    if (name === 'draw:object') return this.#chart(attributes['xlink:href']);
    if (name === 'text:soft-page-break') pagerOf(this.#paging)?.recordedBreak();
    if (name === 'office:annotation' || name === 'annotation') return this.#aside('comment', element);
    const page = countOf(attributes['text:anchor-page-number'], 0);
    if (page && pagerOf(this.#paging)) return new OdfStory(this.#context, page).blocks(element);
    return this.blocks(element, attributes['presentation:class'] === 'title' ? { heading: 1 } : role);
  }

  #paragraph(paragraph: Element, role: Role): Block[] {
    const { composer, styles } = this.#context;
    const style = paragraph.attributes['text:style-name'];
    const pager = pagerOf(this.#paging);
    if (pager && styles.breaksPage('paragraph', style, 'before')) pager.startPage();
    const [draft, anchored] = [new Draft(), new Array<Block[]>()];
    this.#inline(paragraph, styles.emphasis('paragraph', style, {}), draft, anchored);
    // An empty paragraph takes up room too.
    pager?.fill();
    if (pager && styles.breaksPage('paragraph', style, 'after')) pager.break();
    return [...composer.finish(draft, styles.isTitle(style) ? { heading: 1 } : role), ...anchored.flat()];
  }

  #inline(parent: Element, emphasis: Emphasis | undefined, draft: Draft, anchored: Block[][]): void {
    if (!emphasis) return;
    for (const node of parent.children) {
      if (!isElement(node)) {
        draft.addCollapsed(node, emphasis, pageFor(this.#paging));
        continue;
      }
      if (isUnread(node)) continue;
      const { name, attributes } = node;
      const spaces =
        name === 'text:s' ? ' '.repeat(Math.min(countOf(attributes['text:c'], 1), MAX_SPACES)) : '';
      const character = CHARACTERS[name] ?? spaces;
      if (character) draft.add(character, emphasis, pageFor(this.#paging));
      else if (name === 'text:soft-page-break') pagerOf(this.#paging)?.recordedBreak();
      else if (name === 'office:annotation') this.#aside('comment', node);
      else if (name === 'text:note')
        this.#aside('footnote', childOf(node, 'text:note-body'), attributes['text:note-class'] !== 'endnote');
      else if (name.startsWith('draw:'))
        anchored.push(new OdfStory(this.#context, pageFor(this.#paging)).block(node));
      else
        this.#inline(
          node,
          this.#context.styles.emphasis('text', attributes['text:style-name'], emphasis),
          draft,
          anchored,
        );
    }
  }

  /** Gives nothing for the flow itself. */
  #aside(kind: AsideKind, body: Element | undefined, isOnPage: boolean = true): Block[] {
    const blocks = new OdfStory(this.#context, isOnPage ? pageFor(this.#paging) : undefined).blocks(body);
    if (blocks.length > 0) this.#context.asides.push({ kind, blocks });
    return [];
  }

  #list(list: Element, role: Role, outer: List | undefined): Block[] {
    const { attributes } = list;
    const style = attributes['text:style-name'] ?? outer?.style;
    const continues = attributes['text:continue-numbering'] === 'true' || attributes['text:continue-list'];
    let count = continues && !outer ? (this.#listLengths.get(style) ?? 0) : 0;
    const blocks = childrenOf(list).flatMap((item) => {
      const first = childrenOf(item).find(({ name }) => name !== 'text:soft-page-break');
      const isCounted = item.name === 'text:list-item' && first?.name !== 'text:list';
      if (isCounted) count = countOf(item.attributes['text:start-value'], count + 1);
      const places = [...(outer?.places ?? []), Math.max(0, count - 1)];
      const marker = isCounted && this.#context.styles.marker(style, places);
      const level = Math.min(places.length - 1, MAX_LIST_LEVEL);
      return childrenOf(item).flatMap((child) =>
        this.block(child, marker && child === first ? { ...role, list: { level, marker } } : role, {
          style,
          places,
        }),
      );
    });
    if (!outer) this.#listLengths.set(style, count);
    return blocks;
  }

  #table(table: Element): Block[] {
    const { composer, styles } = this.#context;
    const pager = pagerOf(this.#paging);
    if (styles.breaksPage('table', table.attributes['table:style-name'], 'before')) pager?.startPage();
    const rows = findAll(table, 'table:table-row', 'text:soft-page-break').flatMap((row) => {
      if (row.name === 'text:soft-page-break') {
        pager?.recordedBreak();
        return [];
      }
      const cells = childrenOf(row, 'table:table-cell').flatMap((cell) => {
        const repeats = Math.min(countOf(cell.attributes['table:number-columns-repeated'], 1), MAX_REPEATS);
        composer.budget.spend(repeats - 1, 0);
        return new Array<Element>(repeats).fill(cell);
      });
      const read = (cell: Element): Block[] => this.blocks(cell);
      const contents = pager?.acrossRow(cells, read) ?? cells.map(read);
      const span = (cell: Element, of: string): number =>
        countOf(cell.attributes[`table:number-${of}-spanned`], 1);
      return [
        cells.map((cell, index) =>
          composer.cell(contents[index] ?? [], span(cell, 'columns'), span(cell, 'rows')),
        ),
      ];
    });
    return tableOf(rows);
  }

  /** A chart's titles and labels. Its numbers are drawn, not written. */
  #chart(folder: string | undefined): Block[] {
    const { parts } = this.#context;
    const content =
      parts && folder ? readOptionalXml(parts, resolvePart('', `${folder}/content.xml`)) : undefined;
    const story = new OdfStory({ ...this.#context, parts: undefined }, pageFor(this.#paging));
    return findAll(content, 'chart:title', 'chart:subtitle', 'table:table-cell')
      .filter(({ attributes }) => (attributes['office:value-type'] ?? 'string') === 'string')
      .flatMap((label) => story.blocks(label));
  }
}
