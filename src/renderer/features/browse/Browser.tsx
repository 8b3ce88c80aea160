import './browse.css';
import { FolderOpen, SearchX } from 'lucide-react';
import { Suspense, type ReactNode } from 'react';
import { hasWildcards } from '../../../shared/entry-path';
import { browseText } from '../../../shared/text/browse';
import { useBrowser } from '../../shell/browser/browser-store';
import { useLayoutValue } from '../../shell/layout';
import { useShell } from '../../shell/shell';
import { Slot } from '../../shell/Slot';
import { Placeholder } from '../../ui/feedback';
import { Splitter } from '../../ui/Splitter';
import { FolderTree } from './FolderTree';
import { Table } from './Table';

export const SHOWS_TREE = 'tree.shown';

function EmptyListing(): ReactNode {
  const listing = useBrowser((state) => state.listing);
  if (!listing || listing.count > 0 || listing.archive.scanning !== undefined) return null;
  if (listing.filter)
    return (
      <Placeholder icon={SearchX}>
        {(hasWildcards(listing.filter) ? browseText.noWildcardMatches : browseText.noMatches)(listing.filter)}
      </Placeholder>
    );
  if (listing.isFlat) return <Placeholder icon={FolderOpen}>{browseText.noFiles}</Placeholder>;
  return (
    <Placeholder icon={FolderOpen}>
      {listing.path ? browseText.emptyFolder : browseText.emptyArchive}
    </Placeholder>
  );
}

function Sidebar(): ReactNode {
  const [width, setWidth] = useLayoutValue('tree.width', 220);
  return (
    <div className="sidebar" style={{ width }}>
      <FolderTree />
      <Splitter
        label={browseText.resize(browseText.folders)}
        resizes="previous"
        min={120}
        max={480}
        value={width}
        onChange={setWidth}
      />
    </div>
  );
}

export function Browser(): ReactNode {
  const [showsTree] = useLayoutValue(SHOWS_TREE, 1);
  const rowsView = useShell((shell) => shell.rowsView);
  return (
    <div className="browser">
      {showsTree === 1 && <Sidebar />}
      <div className="listing">
        <div className="banners" tabIndex={0}>
          <Slot name="Banner" />
        </div>
        <div className="listing-rows">
          <Suspense>{rowsView ?? <Table />}</Suspense>
          <EmptyListing />
        </div>
      </div>
    </div>
  );
}
