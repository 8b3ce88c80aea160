import { Lock } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Listing } from '../../../shared/ipc/browse';
import { countOf, type RangeSet } from '../../../shared/ranges';
import { browseText } from '../../../shared/text/browse';
import { commonText } from '../../../shared/text/common';
import { formatName } from '../../../shared/text/formats';
import { windowText } from '../../../shared/text/window';
import { onlySelectedRow, useBrowser } from '../../shell/browser/browser-store';
import { cancelLoading } from '../../shell/browser/load-listing';
import { invoke } from '../../shell/ipc';
import { useShell } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { ProgressBar, Spinner } from '../../ui/feedback';
import { useDelay } from '../../ui/use-delay';

const QUIET_MS = 200;

function useSelectedSize(listing: Listing, selected: RangeSet): number | undefined {
  const only = useBrowser(onlySelectedRow);
  const count = countOf(selected);
  const [measured, setMeasured] = useState<{ of: RangeSet; size: number }>();
  // Matches may lie inside one another, so their sizes do not add up.
  const needsMeasuring = !listing.filter && count > 1 && count < listing.count;
  useEffect(() => {
    if (!needsMeasuring) return undefined;
    const abort = new AbortController();
    invoke('browse:measure', { listing: listing.id, ranges: selected }, abort.signal).then(
      (size) => setMeasured({ of: selected, size }),
      () => undefined,
    );
    return () => abort.abort();
  }, [listing.id, selected, needsMeasuring]);
  if (needsMeasuring) return measured?.of === selected ? measured.size : undefined;
  return only || listing.filter ? only?.size : listing.size;
}

function Counts({ listing }: { readonly listing: Listing }): ReactNode {
  const selected = useBrowser((state) => state.selected);
  const size = useSelectedSize(listing, selected);
  if (selected.length > 0) return browseText.selected(countOf(selected), listing.count, size);
  if (listing.filter) return browseText.matches(listing.count);
  return (listing.isFlat ? browseText.flatTotal : browseText.total)(listing.count, listing.size);
}

function OpeningNested({ name }: { readonly name: string }): ReactNode {
  return (
    useDelay(QUIET_MS) && (
      <span className="status-part">
        <Spinner />
        <span className="clipped">{windowText.opening(name)}</span>
        <Button kind="flat" onClick={cancelLoading}>
          {commonText.cancel}
        </Button>
      </span>
    )
  );
}

export function StatusBar(): ReactNode {
  const listing = useBrowser((state) => state.listing);
  const opening = useBrowser((state) => state.opening);
  // A view that replaces the rows has a status line of its own.
  const isHidden = useShell((shell) => Boolean(shell.view));
  if (isHidden) return null;
  if (!listing) return <footer className="status-bar" />;
  const { scanning, files, packedSize, encrypted } = listing.archive;
  return (
    <footer className="status-bar">
      <span className="status-counts clipped" role="status">
        <Counts listing={listing} />
      </span>
      {opening && <OpeningNested name={opening} />}
      {scanning === undefined ? (
        <span className="status-part status-archive">
          {encrypted && <Lock size={12} role="img" aria-label={browseText.encrypted} />}
          <span className="clipped">
            {browseText.archiveTotal(formatName(listing.archive), files, packedSize)}
          </span>
        </span>
      ) : (
        <span className="status-part">
          <span className="clipped">{browseText.reading(files)}</span>
          <ProgressBar label={browseText.reading(files)} fraction={scanning || undefined} />
        </span>
      )}
    </footer>
  );
}
