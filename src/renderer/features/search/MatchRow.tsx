import type { ReactNode } from 'react';
import { cellName, type AsideKind, type DocumentPlace } from '../../../shared/document';
import type { LineMatch } from '../../../shared/inspection';
import { printable } from '../../../shared/printable';
import { searchText } from '../../../shared/text/search';

/** How much of a line is shown before its match, which must be in view in a narrow list. */
const LEAD = 32;
/** A document's place takes up more of the row than a line number does. */
const LEAD_IN_DOCUMENT = 24;

const shownText = (text: string): string => printable(text.replaceAll('\t', ' '));

function Snippet({ snippet, snippetColumn, length, place }: LineMatch): ReactNode {
  const before = [...snippet.slice(0, snippetColumn).trimStart()];
  const lead = place ? LEAD_IN_DOCUMENT : LEAD;
  return (
    <span className={place ? 'clipped' : 'search-snippet clipped'} dir={place ? 'auto' : 'ltr'}>
      {before.length > lead && '…'}
      {shownText(before.slice(-lead).join(''))}
      <mark>{shownText(snippet.slice(snippetColumn, snippetColumn + length))}</mark>
      {shownText(snippet.slice(snippetColumn + length))}
    </span>
  );
}

function asideOf(place: DocumentPlace): AsideKind | undefined {
  if (place.kind !== 'workbook') return place.aside;
  return place.cell?.inComment ? 'comment' : undefined;
}

function Place({ place, line }: { readonly place: DocumentPlace; readonly line: number }): ReactNode {
  switch (place.kind) {
    case 'pdf':
    case 'text':
      if (place.page !== undefined) return searchText.page(place.page);
      return place.aside ? null : searchText.paragraph(line);
    case 'book':
      return searchText.chapter(place.section);
    case 'presentation':
      return searchText.slide(place.section);
    case 'workbook':
      return (
        <>
          <bdi className="clipped" title={printable(place.sheetName)}>
            {printable(place.sheetName)}
          </bdi>{' '}
          {place.cell && <span className="search-cell">{cellName(place.cell.row, place.cell.column)}</span>}
        </>
      );
  }
}

export function MatchRow({ match }: { readonly match: LineMatch }): ReactNode {
  const { place, line } = match;
  const aside = place && asideOf(place);
  return (
    <>
      {place ? (
        <span className="search-place">
          <Place place={place} line={line} />
        </span>
      ) : (
        <span className="search-line">{line}</span>
      )}{' '}
      <Snippet {...match} /> {aside && <span className="search-aside">{searchText.asides[aside]}</span>}
    </>
  );
}
