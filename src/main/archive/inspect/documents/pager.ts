import type { Block, Section } from '../../../../shared/document';
import { paragraphsIn } from './blocks';

/** Counts pages from the breaks that the author asked for, and those that the writing program recorded. */
export class Pager {
  #page: number = 1;
  /** Nothing has come since the page began at the author's wish, so a recorded break here is the same one. */
  #isFresh: boolean = true;
  #hasRecord: boolean = false;

  get page(): number {
    return this.#page;
  }

  /** Gives the page on which something is now put. */
  fill(): number {
    this.#isFresh = false;
    return this.#page;
  }

  break(): void {
    this.#page++;
    this.#isFresh = true;
  }

  /** For what must be at the top of a page. */
  startPage(): void {
    if (!this.#isFresh) this.break();
  }

  recordedBreak(): void {
    if (!this.#isFresh) this.#page++;
    this.#isFresh = false;
    this.#hasRecord = true;
  }

  /** The cells of a row lie side by side, and each records the break that runs through them all. */
  acrossRow<Cell>(cells: readonly Cell[], read: (cell: Cell) => Block[]): Block[][] {
    let [start, isFresh, end] = [this.#page, this.#isFresh, this.#page];
    const contents = cells.map((cell, index) => {
      [this.#page, this.#isFresh] = [start, isFresh];
      const blocks = read(cell);
      end = Math.max(end, this.#page);
      if (index === 0) {
        // Word may record a break before the row in its first cell alone.
        const [first] = paragraphsIn(blocks);
        const page = first?.page ?? this.#page;
        if (page > start) [start, isFresh] = [page, true];
      }
      return blocks;
    });
    [this.#page, this.#isFresh] = [end, false];
    return contents;
  }

  /** Drops the page numbers if the document states more pages than its breaks explain, as they would be wrong. */
  checked(section: Section, statedPages: number): Section {
    if (this.#hasRecord || statedPages <= this.#page) return section;
    return {
      blocks: withoutPages(section.blocks),
      asides: section.asides.map(({ kind, blocks }) => ({ kind, blocks: withoutPages(blocks) })),
    };
  }
}

function withoutPages(blocks: readonly Block[]): Block[] {
  return blocks.map((block) =>
    block.kind === 'paragraph'
      ? { ...block, page: undefined, pageBreaks: undefined }
      : {
          ...block,
          rows: block.rows.map((row) => row.map((cell) => ({ ...cell, blocks: withoutPages(cell.blocks) }))),
        },
  );
}

/** Where text goes: through the body's pages, on the one page of its anchor, or on none. */
export type Paging = Pager | number | undefined;

export const pageFor = (paging: Paging): number | undefined =>
  typeof paging === 'object' ? paging.fill() : paging;

export const pagerOf = (paging: Paging): Pager | undefined =>
  typeof paging === 'object' ? paging : undefined;
