import { EyeOff, Table2 } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { SheetPlace } from '../../../../shared/document';
import { cellOf, type PackedSheet } from '../../../../shared/packed-sheet';
import { printable } from '../../../../shared/printable';
import { documentText } from '../../../../shared/text/preview';
import { alongLine, BACKWARD_KEY, FORWARD_KEY } from '../../../ui/direction';
import { Placeholder } from '../../../ui/feedback';
import { Blocks } from '../prose/Blocks';
import type { Grid } from './grid';
import { GridView } from './GridView';

interface SheetProps {
  readonly label: string;
  readonly place: SheetPlace | undefined;
}

function SheetView({ label, sheet, place }: SheetProps & { readonly sheet: PackedSheet }): ReactNode {
  const { rows, columns, blocks } = sheet;
  const grid = useMemo<Grid>(
    () => ({ rows, columns, cellAt: (row, column) => cellOf(sheet, row, column) }),
    [sheet, rows, columns],
  );
  const match = useMemo(() => place?.cell && { ...place.cell, from: place.from, to: place.to }, [place]);
  const notes = useRef<HTMLDivElement>(null);
  useEffect(() => void notes.current?.querySelector('mark')?.scrollIntoView({ block: 'nearest' }), [place]);
  return (
    <>
      {blocks.length > 0 && (
        <div
          ref={notes}
          className="table-notes prose"
          role="group"
          aria-label={documentText.aboveTable}
          tabIndex={0}
        >
          <Blocks blocks={blocks} match={place} />
        </div>
      )}
      {rows > 0 ? (
        <GridView label={label} grid={grid} match={match} />
      ) : (
        <div className="grid">
          <Placeholder icon={Table2}>{documentText.emptySheet}</Placeholder>
        </div>
      )}
    </>
  );
}

export default function WorkbookView({
  label,
  sheets,
  place,
}: SheetProps & { readonly sheets: readonly PackedSheet[] }): ReactNode {
  const [chosen, setChosen] = useState<{ readonly index: number; readonly since: SheetPlace | undefined }>();
  const firstVisible = Math.max(
    0,
    sheets.findIndex(({ hidden }) => !hidden),
  );
  const matched = place && place.sheet - 1;
  const index = chosen && chosen.since === place ? chosen.index : (matched ?? firstVisible);
  const tabs = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tab = tabs.current?.querySelector<HTMLElement>('[aria-selected=true]');
    tab?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (tabs.current?.contains(document.activeElement)) tab?.focus();
  }, [index]);

  function onKeyDown(event: KeyboardEvent): void {
    const next = { Home: 0, End: -1, [FORWARD_KEY]: index + 1, [BACKWARD_KEY]: index - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    setChosen({ index: (next + sheets.length) % sheets.length, since: place });
  }

  const sheet = sheets[index];
  if (!sheet) return <Placeholder icon={Table2}>{documentText.noText}</Placeholder>;
  return (
    <div className="table-view">
      <SheetView key={index} label={label} sheet={sheet} place={index === matched ? place : undefined} />
      <div
        ref={tabs}
        className="sheet-tabs"
        role="tablist"
        aria-label={documentText.sheets}
        onKeyDown={onKeyDown}
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(alongLine(deltaY), 0)}
      >
        {sheets.map(({ name, hidden }, at) => (
          <button
            key={at}
            type="button"
            role="tab"
            aria-selected={at === index}
            tabIndex={at === index ? 0 : -1}
            title={hidden ? documentText.hiddenSheet(name) : printable(name)}
            onClick={() => setChosen({ index: at, since: place })}
          >
            {hidden && <EyeOff size={12} aria-hidden />}
            <bdi className="clipped">{printable(name)}</bdi>
          </button>
        ))}
      </div>
    </div>
  );
}
