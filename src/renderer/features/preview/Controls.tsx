import { Binary, Code, Maximize2, WrapText } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { isMedia, MAX_PREVIEW_LENGTH, type Preview } from '../../../shared/preview';
import { previewText, viewerText } from '../../../shared/text/preview';
import { useLayoutValue } from '../../shell/layout';
import { Button } from '../../ui/Button';
import { EncodingChoice } from './EncodingChoice';
import { keepingFocusNearby } from './focus';
import { WRAPS } from './preview-store';
import type { Choices } from './use-preview';

interface ChoiceProps {
  /** Unset if the contents could not be shown. */
  readonly preview: Preview | undefined;
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
}

/** Says that there is more, and offers it. */
export function MoreBar({ preview, choices: { length }, choose }: ChoiceProps): ReactNode {
  if (!preview || !('truncated' in preview)) return null;
  const startsLate = 'startsLate' in preview && preview.startsLate;
  if (!startsLate && !preview.truncated) return null;
  return (
    <div className="preview-bar preview-more">
      <span>{startsLate ? previewText.excerptOnly : previewText.beginningOnly}</span>
      {length < MAX_PREVIEW_LENGTH && (
        <Button onClick={keepingFocusNearby(() => choose({ length: length * 4 }))}>
          {previewText.showMore}
        </Button>
      )}
    </div>
  );
}

interface ControlsProps extends ChoiceProps {
  /** Receives the element for the view's own controls. */
  readonly slot: Ref<HTMLDivElement>;
  /** Set if the contents have a source that differs from how they are shown. */
  readonly source: { readonly isShown: boolean; readonly toggle: () => void } | undefined;
  readonly onFillWindow: (() => void) | undefined;
}

export function Controls({ preview, choices, choose, slot, source, onFillWindow }: ControlsProps): ReactNode {
  const [wraps, setWraps] = useLayoutValue(WRAPS, 1);
  const kind = preview?.kind;
  if (kind === 'link' || kind === 'locked' || (kind === 'empty' && !preview?.unpackedFrom)) return null;
  const isPlayer = kind === 'audio' || kind === 'video';
  const isHex = choices.as === 'hex';
  return (
    <div className="preview-bar preview-controls">
      <div className="preview-facts">
        {preview?.unpackedFrom && (
          <span className="clipped">{previewText.unpackedFrom(preview.unpackedFrom)}</span>
        )}
        {isPlayer && preview && isMedia(preview) && <span className="clipped">{preview.mimeType}</span>}
        {kind === 'hex' && <span>{previewText.hex}</span>}
        {preview?.kind === 'text' && (
          <EncodingChoice
            used={preview.encoding}
            chosen={choices.textEncoding}
            onChange={(textEncoding) => choose({ textEncoding })}
          />
        )}
        <div ref={slot} className="preview-slot" />
      </div>
      {kind === 'text' && source?.isShown !== false && (
        <Button
          kind="flat"
          icon={WrapText}
          aria-label={previewText.wrap}
          aria-pressed={wraps === 1}
          onClick={() => setWraps(1 - wraps)}
        />
      )}
      {source && (
        <Button
          kind="flat"
          icon={Code}
          aria-label={previewText.asText}
          aria-pressed={source.isShown}
          onClick={source.toggle}
        />
      )}
      {(kind !== 'hex' || isHex || preview?.unpackedFrom) && (
        <Button
          kind="flat"
          icon={Binary}
          aria-label={previewText.asHex}
          aria-pressed={isHex}
          onClick={() => choose({ as: isHex ? undefined : 'hex' })}
        />
      )}
      {onFillWindow && preview && !isPlayer && (
        <Button kind="flat" icon={Maximize2} aria-label={viewerText.open} onClick={onFillWindow} />
      )}
    </div>
  );
}
