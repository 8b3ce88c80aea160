import { FileQuestionMark } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { previewText } from '../../../../shared/text/preview';
import { useWork, type Work } from '../../../shell/use-work';
import { Placeholder } from '../../../ui/feedback';
import { Waiting } from '../../../ui/Waiting';
import { Undecodable, type MediaProps } from '../MediaViews';
import type { TiffPage } from '../workers/tiff-file';
import { PageCanvas, type Draw } from './PageCanvas';
import { Pages } from './Pages';
import { readRange } from './read-range';
import { openTiff } from './tiff';

/** The decoder needs the whole file in memory. */
const MAX_TIFF_BYTES = 256 * 1024 * 1024;

export default function TiffView({
  label,
  mediaKey,
  size,
}: MediaProps & { readonly size: number }): ReactNode {
  const open = useCallback<Work<readonly (TiffPage & { readonly draw: Draw })[]>>(
    async (signal, show) => show(await openTiff(await readRange(mediaKey, 0, size, signal), signal)),
    [mediaKey, size],
  );
  const isTooLarge = size > MAX_TIFF_BYTES;
  const { value: pages, problem } = useWork(isTooLarge ? undefined : open);
  if (isTooLarge) return <Placeholder icon={FileQuestionMark}>{previewText.tooLarge}</Placeholder>;
  if (!pages?.[0]) return problem ? <Undecodable /> : <Waiting />;
  return (
    <Pages
      label={label}
      kind="picture"
      sizes={pages}
      caption={previewText.pixels(pages[0].pixels.width, pages[0].pixels.height)}
      renderPage={(index, scale) =>
        pages[index] && (
          <PageCanvas
            label={pages.length === 1 ? label : previewText.page(index + 1, pages.length)}
            size={pages[index]}
            scale={scale}
            draw={pages[index].draw}
          />
        )
      }
    />
  );
}
