import { useCallback, useRef, type ReactNode } from 'react';
import { useWork, type Work } from '../../../shell/use-work';
import { Undecodable } from '../MediaViews';
import type { Size } from './page-layout';

/** 64 MB for a page. Past it, zooming in adds no detail. */
const MOST_PIXELS = 16 * 1024 * 1024;
const LONGEST_SIDE = 16_384;
/** While the size keeps changing, what was drawn is stretched. */
const REDRAW_MS = 120;

/** Draws a page at this width in pixels. */
export type Draw = (width: number, signal: AbortSignal) => Promise<ImageBitmap>;

interface PageCanvasProps {
  readonly label: string;
  readonly size: Size;
  readonly scale: number;
  readonly draw: Draw;
}

export function PageCanvas({ label, size, scale, draw }: PageCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const largest = Math.min(
    Math.sqrt(MOST_PIXELS / (size.width * size.height)),
    LONGEST_SIDE / Math.max(size.width, size.height),
  );
  const width = Math.max(1, Math.round(size.width * Math.min(scale * devicePixelRatio, largest)));
  const paint = useCallback<Work<never>>(
    async (signal) => {
      if (canvas.current?.width) await new Promise((resolve) => setTimeout(resolve, REDRAW_MS));
      if (signal.aborted) return;
      const bitmap = await draw(width, signal);
      if (!signal.aborted && canvas.current) {
        Object.assign(canvas.current, { width: bitmap.width, height: bitmap.height })
          .getContext('2d')
          ?.drawImage(bitmap, 0, 0);
      }
      bitmap.close();
    },
    [draw, width],
  );
  const { problem } = useWork(paint);
  return problem ? (
    <Undecodable />
  ) : (
    <canvas ref={canvas} width={0} height={0} role="img" aria-label={label} />
  );
}
