import type { Block, Paragraph } from '../../../../../shared/document';
import { Draft, tableOf, type Composer, type Role } from '../composer';
import { BULLET, listNumber, MAX_LIST_LEVEL } from '../list-markers';
import { childOf, childrenOf, countOf, findAll, findFirst, textIn, type Element } from '../tree';
import { isOn, type Part } from './part';

const NUMBER_STYLES: Readonly<Record<string, string>> = {
  alphaLc: 'a',
  alphaUc: 'A',
  romanLc: 'i',
  romanUc: 'I',
};

/** A slide's placeholder says what its text is for. One without a type holds the bulleted content. */
export function placeholderOf(shape: Element): string | undefined {
  const placeholder = childOf(childOf(childOf(shape, 'p:nvSpPr'), 'p:nvPr'), 'p:ph');
  return placeholder && (placeholder.attributes.type ?? 'body');
}

export const isTitle = (shape: Element): boolean =>
  ['title', 'ctrTitle'].includes(placeholderOf(shape) ?? '');

/** Reads the text of shapes, tables, charts and diagrams, which is written alike in all three formats. */
export class DrawingReader {
  readonly #composer: Composer;
  readonly #part: Part | undefined;
  readonly #page: number | undefined;

  /** Charts and diagrams are followed from `part`, if it is given. */
  constructor(composer: Composer, part?: Part, page?: number) {
    this.#composer = composer;
    this.#part = part;
    this.#page = page;
  }

  blocks(element: Element): Block[] {
    const { name, attributes } = element;
    if (name === 'a:tbl') return this.#table(element);
    if (name === 'c:chart' && attributes['r:id']) return this.#linked(attributes['r:id']);
    if (name === 'dgm:relIds') return this.#linked(attributes['r:dm']);
    if (name === 'p:sp') return this.#shape(element);
    if (childOf(element, 'a:p')) return this.#paragraphs(element, {});
    return childrenOf(element).flatMap((child) => this.blocks(child));
  }

  #shape(shape: Element): Block[] {
    if (isOn(findFirst(shape, 'p:cNvPr')?.attributes.hidden)) return [];
    const body = childOf(shape, 'p:txBody');
    return this.#paragraphs(body, isTitle(shape) ? { heading: 1 } : {}, placeholderOf(shape) === 'body');
  }

  #linked(id: string | undefined): Block[] {
    const root = this.#part?.byId(id)?.read();
    if (!root) return [];
    const labels = findAll(root, 'c:strCache', 'c:multiLvlStrCache').flatMap((cache) =>
      findAll(cache, 'c:v'),
    );
    return [
      ...new DrawingReader(this.#composer, undefined, this.#page).blocks(root),
      ...[...new Set(labels.map(textIn))].flatMap((label) => {
        const draft = new Draft();
        draft.add(label, {}, this.#page);
        return this.#composer.finish(draft);
      }),
    ];
  }

  #paragraphs(body: Element | undefined, role: Role, isBulleted: boolean = false): Paragraph[] {
    const counts: number[] = [];
    return childrenOf(body, 'a:p').flatMap((paragraph) => {
      const draft = new Draft();
      for (const run of childrenOf(paragraph)) {
        const { b, i } = childOf(run, 'a:rPr')?.attributes ?? {};
        const text = run.name === 'a:br' ? '\n' : findAll(run, 'a:t', 'm:t').map(textIn).join('');
        draft.add(text, { bold: isOn(b), italic: isOn(i) }, this.#page);
      }
      if (draft.isBlank) return [];
      return this.#composer.finish(draft, {
        ...role,
        list: listOf(childOf(paragraph, 'a:pPr'), counts, isBulleted),
      });
    });
  }

  #table(table: Element): Block[] {
    const isShown = ({ attributes }: Element): boolean =>
      !isOn(attributes.hMerge) && !isOn(attributes.vMerge);
    return tableOf(
      childrenOf(table, 'a:tr').map((row) =>
        childrenOf(row, 'a:tc')
          .filter(isShown)
          .map((cell) => {
            const { gridSpan, rowSpan } = cell.attributes;
            return this.#composer.cell(this.blocks(cell), countOf(gridSpan, 1), countOf(rowSpan, 1));
          }),
      ),
    );
  }
}

/** `counts` holds how many numbered items each level has had. */
function listOf(properties: Element | undefined, counts: number[], isBulleted: boolean): Role['list'] {
  const level = Math.min(countOf(properties?.attributes.lvl, 0), MAX_LIST_LEVEL);
  const numbering = childOf(properties, 'a:buAutoNum')?.attributes;
  const before = counts[level] ?? 0;
  counts.length = level;
  if (numbering) {
    counts[level] = before + 1;
    const style = NUMBER_STYLES[numbering.type?.slice(0, 7) ?? ''];
    return { level, marker: `${listNumber(countOf(numbering.startAt, 1) + before, style)}.` };
  }
  const hasBullet = childOf(properties, 'a:buChar') ?? (isBulleted && !childOf(properties, 'a:buNone'));
  return hasBullet ? { level, marker: BULLET } : undefined;
}
