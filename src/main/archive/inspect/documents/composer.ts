import type { Block, Paragraph, Run, TableCell } from '../../../../shared/document';
import { cleanText } from './clean-text';
import { Budget } from './limits';

export type Emphasis = Omit<Run, 'text'>;
export type Role = Pick<Paragraph, 'heading' | 'list' | 'preformatted'>;

const MAX_HEADING = 6;
const MAX_SPAN = 1000;

/** A paragraph that is being read. */
export class Draft {
  readonly runs: Run[] = [];
  readonly pageBreaks: number[] = [];
  page: number | undefined;
  #length: number = 0;
  #isBlank: boolean = true;

  /** Whether a space here would be the first thing on a line, or follow another. */
  endsInSpace: boolean = true;

  add(written: string, { bold, italic }: Emphasis = {}, page?: number): void {
    let text = cleanText(written);
    if (!text) return;
    this.endsInSpace = /[ \n]/.test(text.slice(-1));
    if (this.#isBlank) this.page = page;
    else if (page !== undefined && this.page !== undefined)
      while (this.page + this.pageBreaks.length < page) this.pageBreaks.push(this.#length);
    this.#isBlank &&= !text.trim();

    const last = this.runs.at(-1);
    // An accent belongs to the letter before it, whatever its own style.
    const accents = last && /^\p{M}+/u.exec(text)?.[0];
    if (last && accents) {
      const composed = (last.text + accents).normalize();
      this.runs[this.runs.length - 1] = { ...last, text: composed };
      this.#length += composed.length - last.text.length;
      text = text.slice(accents.length);
    }
    if (text) this.#append({ text, ...(bold && { bold }), ...(italic && { italic }) });
  }

  /** For markup in which any run of white space counts as one space. */
  addCollapsed(written: string, emphasis: Emphasis, page?: number): void {
    const text = written.replace(/[ \t\r\n\f]+/g, ' ');
    this.add(this.endsInSpace && text.startsWith(' ') ? text.slice(1) : text, emphasis, page);
  }

  get length(): number {
    return this.#length;
  }

  /** The page on which its text so far ends. */
  get lastPage(): number | undefined {
    return this.page === undefined ? undefined : this.page + this.pageBreaks.length;
  }

  get isBlank(): boolean {
    return this.#isBlank;
  }

  #append(run: Run): void {
    const last = this.runs.at(-1);
    this.#length += run.text.length;
    if (!last || last.bold !== run.bold || last.italic !== run.italic) this.runs.push(run);
    else this.runs[this.runs.length - 1] = { ...last, text: last.text + run.text };
  }
}

/** Numbers the paragraphs of one document, and keeps it within its budget. */
export class Composer {
  readonly budget: Budget = new Budget();
  #count: number = 0;

  /** Gives nothing for a blank one. */
  finish(draft: Draft, { heading, list, preformatted }: Role = {}): Paragraph[] {
    if (draft.isBlank) return [];
    this.budget.spend(1, draft.length);
    const { runs, page, pageBreaks } = draft;
    return [
      {
        kind: 'paragraph',
        id: ++this.#count,
        runs,
        ...(heading ? { heading: Math.min(heading, MAX_HEADING) } : list && { list }),
        ...(preformatted && { preformatted }),
        ...(page !== undefined && { page }),
        ...(pageBreaks.length > 0 && { pageBreaks }),
      },
    ];
  }

  plain(text: string): Paragraph[] {
    const draft = new Draft();
    draft.add(text);
    return this.finish(draft);
  }

  cell(blocks: readonly Block[], columnSpan: number, rowSpan: number): TableCell {
    this.budget.spend(1, 0);
    return {
      blocks,
      ...(columnSpan > 1 && { columnSpan: Math.min(columnSpan, MAX_SPAN) }),
      ...(rowSpan > 1 && { rowSpan: Math.min(rowSpan, MAX_SPAN) }),
    };
  }
}

/** Gives nothing for a table without text, which only serves the layout. */
export const tableOf = (rows: readonly (readonly TableCell[])[]): Block[] =>
  rows.some((cells) => cells.some(({ blocks }) => blocks.length > 0)) ? [{ kind: 'table', rows }] : [];
