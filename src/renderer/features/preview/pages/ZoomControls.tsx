import { MoveHorizontal, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { previewText } from '../../../../shared/text/preview';
import { Button } from '../../../ui/Button';
import type { Zoom } from '../stage';
import { zoomStep } from './page-layout';

interface ZoomControlsProps {
  readonly scale: number;
  /** The way of fitting that the button offers. */
  readonly fit: 'width' | 'page';
  readonly onZoom: (zoom: Zoom | undefined) => void;
}

export function ZoomControls({ scale, fit, onZoom }: ZoomControlsProps): ReactNode {
  return (
    <>
      <Button
        kind="flat"
        icon={ZoomOut}
        aria-label={previewText.zoomOut}
        onClick={() => onZoom(zoomStep(scale, -1))}
      />
      <span className="zoom-level">{previewText.zoomLevel(scale)}</span>
      <Button
        kind="flat"
        icon={ZoomIn}
        aria-label={previewText.zoomIn}
        onClick={() => onZoom(zoomStep(scale, 1))}
      />
      <Button
        kind="flat"
        icon={fit === 'width' ? MoveHorizontal : Scan}
        aria-label={fit === 'width' ? previewText.fitWidth : previewText.fitPage}
        onClick={() => onZoom(fit)}
      />
    </>
  );
}
