import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { isPictureName } from '../../../../shared/preview';
import { viewerText } from '../../../../shared/text/preview';
import { onlySelectedRow, useBrowser } from '../../../shell/browser/browser-store';
import { attempt } from '../../../shell/shell';
import { Button } from '../../../ui/Button';
import { Banner } from '../../../ui/feedback';
import { openViewer } from './open-viewer';

const COMIC_NAME = /\.cb[zr7t]$/i;

/** From the selected page, which is where the reader last left off. */
async function read(): Promise<void> {
  const state = useBrowser.getState();
  const row = onlySelectedRow(state);
  const entry = row && isPictureName(row.name) ? row.id : state.listing?.folder;
  if (entry) await openViewer(entry);
}

export function ComicBanner(): ReactNode {
  const isComic = useBrowser(({ listing }) => COMIC_NAME.test(listing?.archive.name ?? ''));
  if (!isComic) return null;
  const button = (
    <Button icon={BookOpen} onClick={() => attempt(read)}>
      {viewerText.read}
    </Button>
  );
  return (
    <Banner tone="info" actions={button}>
      {viewerText.isComic}
    </Banner>
  );
}
