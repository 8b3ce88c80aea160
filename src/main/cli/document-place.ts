import { cellName, type AsideKind, type DocumentPlace } from '../../shared/document';

/** The fields that `search --documents --json` adds to a match in a document. */
export interface PlaceFields {
  readonly page?: number | undefined;
  readonly chapter?: number;
  readonly slide?: number;
  readonly sheet?: string;
  readonly cell?: string | undefined;
  readonly part?: AsideKind | undefined;
}

export function placeFields(place: DocumentPlace): PlaceFields {
  switch (place.kind) {
    case 'pdf':
    case 'text':
      return { page: place.page, part: place.aside };
    case 'book':
      return { chapter: place.section, part: place.aside };
    case 'presentation':
      return { slide: place.section, part: place.aside };
    case 'workbook': {
      const { sheetName, cell } = place;
      return {
        sheet: sheetName,
        cell: cell && cellName(cell.row, cell.column),
        part: cell?.inComment ? 'comment' : undefined,
      };
    }
  }
}

/** Stands where a text file's line number does: "page 3", "slide 2 notes" or "sheet Fees!B7". */
export function placeLabel(place: DocumentPlace, line: number): string {
  const { page, chapter, slide, sheet, cell, part } = placeFields(place);
  const units = { page, chapter, slide, sheet: cell ? `${sheet}!${cell}` : sheet };
  const words = Object.entries(units).find(([, value]) => value !== undefined) ?? [];
  return [...words, ...(part ? [part] : [])].join(' ') || `paragraph ${line}`;
}
