import type { Block } from '../../../../../shared/document';
import { Draft, tableOf, type Composer, type Emphasis } from '../composer';
import { pageFor, pagerOf, type Paging } from '../pager';
import { childOf, childrenOf, countOf, findAll, textIn, type Element } from '../tree';
import { DrawingReader } from './drawing';
import { readImported } from './imported';
import type { Part } from './part';
import type { WordNumbering } from './word-numbering';
import { emphasisIn, isSet, valueOf, type Layers, type WordStyles } from './word-styles';

/** What all the stories of a document share. */
export interface WordContext {
  readonly composer: Composer;
  readonly styles: WordStyles;
  readonly numbering: WordNumbering;
  /** The section breaks after which a new page begins. */
  readonly pageSections: ReadonlySet<Element>;
  /** The page of each reference to a note or a comment, by the element's name and its ID. */
  readonly references: Map<string, number | undefined>;
}

/** Tracked deletions, the readings over East Asian text, and settings. */
const UNREAD = new Set(['w:del', 'w:moveFrom', 'w:rt', 'w:pPr', 'w:rPr', 'w:sdtPr', 'w:sectPr']);
const CHARACTERS: Readonly<Record<string, string>> = {
  'w:tab': '\t',
  'w:ptab': '\t',
  'w:br': '\n',
  'w:cr': '\n',
  'w:noBreakHyphen': '\u2011',
};
const REFERENCES = new Set(['w:footnoteReference', 'w:endnoteReference', 'w:commentReference']);
const DRAWINGS = new Set(['w:drawing', 'w:pict', 'w:object']);

/** Reads one flow of text: the body, a header, a note or a text box. */
export class WordStory {
  readonly #context: WordContext;
  readonly #part: Part;
  readonly #paging: Paging;
  /** For each open field, whether its code is still being read, rather than its result. */
  readonly #fields: boolean[] = [];
  #draft: Draft = new Draft();
  #anchored: Block[][] = [];

  constructor(context: WordContext, part: Part, paging: Paging) {
    this.#context = context;
    this.#part = part;
    this.#paging = paging;
  }

  blocks(parent: Element | undefined): Block[] {
    return childrenOf(parent).flatMap((element) => {
      if (element.name === 'w:p') return this.#paragraph(element);
      if (element.name === 'w:tbl') return this.#table(element);
      if (element.name === 'w:altChunk')
        return readImported(this.#part.byId(element.attributes['r:id']), this.#context.composer);
      return UNREAD.has(element.name) ? [] : this.blocks(element);
    });
  }

  #paragraph(paragraph: Element): Block[] {
    const { composer, styles, numbering, pageSections } = this.#context;
    const own = childOf(paragraph, 'w:pPr');
    const style = valueOf(own, 'w:pStyle');
    const layers = [own, ...styles.layers(style, 'w:pPr')];
    const pager = pagerOf(this.#paging);
    if (isSet(layers, 'w:pageBreakBefore')) pager?.startPage();

    [this.#draft, this.#anchored] = [new Draft(), []];
    this.#inline(paragraph, styles.layers(style, 'w:rPr'));
    const section = childOf(own, 'w:sectPr');
    if (section && pageSections.has(section)) pager?.startPage();

    const isDeleted = this.#draft.isBlank && childOf(childOf(own, 'w:rPr'), 'w:del');
    const role = {
      heading: styles.headingLevel(style, layers),
      list: isDeleted ? undefined : numbering.next(layers),
    };
    return [...composer.finish(this.#draft, role), ...this.#anchored.flat()];
  }

  #inline(parent: Element, inherited: Layers): void {
    for (const element of childrenOf(parent)) {
      if (element.name === 'w:r' || element.name === 'm:r') this.#run(element, inherited);
      else if (!UNREAD.has(element.name)) this.#inline(element, inherited);
    }
  }

  #run(run: Element, inherited: Layers): void {
    const own = childOf(run, 'w:rPr');
    const layers = [own, ...this.#context.styles.layers(valueOf(own, 'w:rStyle'), 'w:rPr'), ...inherited];
    const emphasis = isSet(layers, 'w:vanish') ? undefined : emphasisIn(layers);
    for (const element of childrenOf(run)) {
      const { name, attributes } = element;
      if (name === 'w:t' || name === 'm:t') this.#add(textIn(element), emphasis);
      else if (name === 'w:lastRenderedPageBreak') pagerOf(this.#paging)?.recordedBreak();
      else if (name === 'w:br' && attributes['w:type'] === 'page') {
        if (!this.#draft.isBlank) this.#add('\n', emphasis);
        pagerOf(this.#paging)?.break();
      } else if (name === 'w:fldChar') this.#field(attributes['w:fldCharType']);
      else if (name === 'w:ruby') this.#inline(element, inherited);
      else if (REFERENCES.has(name))
        this.#context.references.set(`${name} ${attributes['w:id']}`, pageFor(this.#paging));
      else if (DRAWINGS.has(name)) this.#drawing(element);
      else this.#add(CHARACTERS[name], emphasis);
    }
  }

  /** Hidden text has no emphasis. */
  #add(text: string | undefined, emphasis: Emphasis | undefined): void {
    if (text && emphasis && !this.#fields.includes(true))
      this.#draft.add(text, emphasis, pageFor(this.#paging));
  }

  #field(mark: string | undefined): void {
    if (mark !== 'begin') this.#fields.pop();
    if (mark !== 'end') this.#fields.push(mark === 'begin');
  }

  #drawing(drawing: Element): void {
    const pageNow = pageFor(this.#paging);
    // LibreOffice writes a paragraph's drawings last, even after the page break that ends it.
    const page = this.#draft.lastPage ?? pageNow;
    for (const content of findAll(drawing, 'w:txbxContent', 'c:chart', 'dgm:relIds')) {
      const reader =
        content.name === 'w:txbxContent'
          ? new WordStory(this.#context, this.#part, page)
          : new DrawingReader(this.#context.composer, this.#part, page);
      this.#anchored.push(reader.blocks(content));
    }
  }

  #table(table: Element): Block[] {
    const rows = findAll(table, 'w:tr')
      .filter((row) => !childOf(childOf(row, 'w:trPr'), 'w:del'))
      .map((row) => {
        const cells = findAll(row, 'w:tc');
        const read = (cell: Element): Block[] => this.blocks(cell);
        const contents = pagerOf(this.#paging)?.acrossRow(cells, read) ?? cells.map(read);
        return cells.map((cell, index) => ({
          properties: childOf(cell, 'w:tcPr'),
          blocks: contents[index] ?? [],
        }));
      });
    return tableOf(
      mergeCells(rows).map((cells) =>
        cells.map(({ blocks, columns, rows }) => this.#context.composer.cell(blocks, columns, rows)),
      ),
    );
  }
}

interface MergedCell {
  readonly blocks: readonly Block[];
  readonly columns: number;
  rows: number;
}

/** Word writes a cell that spans rows as one that is continued by empty ones below it. */
function mergeCells(
  rows: readonly (readonly { readonly properties: Element | undefined; readonly blocks: Block[] }[])[],
): MergedCell[][] {
  const above = new Map<number, MergedCell>();
  return rows.map((cells) => {
    let nextColumn = 0;
    return cells.flatMap(({ properties, blocks }) => {
      const cell = { blocks, columns: countOf(valueOf(properties, 'w:gridSpan'), 1), rows: 1 };
      const column = nextColumn;
      nextColumn += cell.columns;
      const continues = childOf(properties, 'w:vMerge') && valueOf(properties, 'w:vMerge') !== 'restart';
      const merged = continues && blocks.length === 0 ? above.get(column) : undefined;
      if (merged) merged.rows++;
      else above.set(column, cell);
      return merged ? [] : [cell];
    });
  });
}
