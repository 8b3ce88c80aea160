import { useCallback, type ReactNode, type RefCallback } from 'react';
import { previewText } from '../../../../shared/text/preview';
import { useWork, type Work } from '../../../shell/use-work';
import { Waiting } from '../../../ui/Waiting';
import { addressOf, Undecodable, type MediaProps } from '../MediaViews';
import type { Size } from './page-layout';
import { Pages } from './Pages';

interface Loaded {
  readonly sizes: readonly [Size];
  /** Puts the loaded element itself on the page, so that the picture is read only once. */
  readonly mount: RefCallback<HTMLElement>;
}

/** As the source of an `img`, an SVG can neither run a script nor load anything. */
export function ImageView({ label, mediaKey }: MediaProps): ReactNode {
  const load = useCallback<Work<Loaded>>(
    async (_signal, show) => {
      const image = Object.assign(new Image(), { alt: label, draggable: false });
      await new Promise((onload, onerror) =>
        Object.assign(image, { onload, onerror, src: addressOf(mediaKey) }),
      );
      // This fails for a very large picture, which is then decoded as it is drawn.
      await image.decode().catch(() => undefined);
      const size = { width: image.naturalWidth || 1, height: image.naturalHeight || 1 };
      show({ sizes: [size], mount: (host) => host?.replaceChildren(image) });
    },
    [label, mediaKey],
  );
  const { value, problem } = useWork(load);
  if (!value) return problem ? <Undecodable /> : <Waiting />;
  const { sizes, mount } = value;
  return (
    <Pages
      label={label}
      kind="picture"
      sizes={sizes}
      caption={previewText.pixels(sizes[0].width, sizes[0].height)}
      renderPage={() => <div ref={mount} className="page-image" />}
    />
  );
}
