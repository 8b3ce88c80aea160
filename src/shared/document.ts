// A document as a reader sees it: plain data, in which every string is untrusted.

/** A stretch of text in one style. It may hold tabs and line breaks (`\n`). */
export interface Run {
  readonly text: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
}

export interface Paragraph {
  readonly kind: 'paragraph';
  /** Counts from 1 through the whole document, table cells included. A match names its paragraph by it. */
  readonly id: number;
  readonly runs: readonly Run[];
  /** Makes it a heading, of level 1 to 6. */
  readonly heading?: number;
  /** Makes it a list item. The outermost level is 0, and the marker is a bullet or a label such as "2.". */
  readonly list?: { readonly level: number; readonly marker: string };
  /** Its white space matters, as in a program listing. */
  readonly preformatted?: boolean;
  /** The page on which it begins, in a document that has pages. */
  readonly page?: number;
  /** The offsets into its text at which further pages begin. */
  readonly pageBreaks?: readonly number[];
}

export interface TableCell {
  readonly blocks: readonly Block[];
  readonly columnSpan?: number;
  readonly rowSpan?: number;
}

/** As in HTML, a cell that another one spans is left out. */
export interface Table {
  readonly kind: 'table';
  readonly rows: readonly (readonly TableCell[])[];
}

export type Block = Paragraph | Table;

export type AsideKind = 'header' | 'footer' | 'footnote' | 'comment' | 'notes';

/** Text beside the body. Endnotes count as footnotes, and `notes` are a speaker's. */
export interface Aside {
  readonly kind: AsideKind;
  readonly blocks: readonly Block[];
}

/** A chapter of a book, a slide, or the whole of a word processor's document. */
export interface Section {
  readonly title?: string;
  readonly blocks: readonly Block[];
  readonly asides: readonly Aside[];
}

export interface FlowDocument {
  /** `text` has one section, `book` one for each chapter, and `presentation` one for each slide. */
  readonly kind: 'text' | 'book' | 'presentation';
  readonly sections: readonly Section[];
}

export interface Cell {
  /** Counts from 0. */
  readonly column: number;
  /** As formatted. Empty only if the cell has a comment. */
  readonly text: string;
  /** A number or a date, which spreadsheets align at the end. */
  readonly numeric?: boolean;
  readonly comment?: string;
}

export interface SheetRow {
  /** Counts from 0. */
  readonly row: number;
  readonly cells: readonly Cell[];
}

/** Rows and cells are in order, and empty ones are left out. */
export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly rows: readonly SheetRow[];
  /** Text boxes and the like, which lie over the cells. */
  readonly blocks: readonly Block[];
}

export interface Workbook {
  readonly kind: 'workbook';
  readonly sheets: readonly Sheet[];
}

export type OfficeDocument = FlowDocument | Workbook;

/** Offsets into the text of a paragraph or a cell. */
export interface TextRange {
  readonly from: number;
  readonly to: number;
}

/** A point in the `items` of pdf.js's `page.getTextContent()`, called without options. */
export interface PdfPoint {
  readonly item: number;
  readonly offset: number;
}

export interface PdfPlace {
  readonly kind: 'pdf';
  readonly page: number;
  /** Missing for a match in a comment or a form field, which are not among the items. */
  readonly range?: { readonly from: PdfPoint; readonly to: PdfPoint };
  readonly aside?: 'comment';
}

export interface ParagraphPlace extends TextRange {
  readonly kind: FlowDocument['kind'];
  /** The chapter or slide. */
  readonly section: number;
  readonly page?: number;
  readonly aside?: AsideKind;
  readonly paragraph: number;
}

export interface SheetPlace extends TextRange {
  readonly kind: 'workbook';
  readonly sheet: number;
  readonly sheetName: string;
  /** Either this or `paragraph`, which is one of the sheet's `blocks`. */
  readonly cell?: { readonly row: number; readonly column: number; readonly inComment: boolean };
  readonly paragraph?: number;
}

/** Where a match is. Pages, sections and sheets count from 1. */
export type DocumentPlace = PdfPlace | ParagraphPlace | SheetPlace;

export const textOf = ({ runs }: Pick<Paragraph, 'runs'>): string => runs.map(({ text }) => text).join('');

/** 0 is "A", and 26 is "AA". */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export const cellName = (row: number, column: number): string => `${columnName(column)}${row + 1}`;
