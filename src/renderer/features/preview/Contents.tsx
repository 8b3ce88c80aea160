import './preview.css';
import { TriangleAlert } from 'lucide-react';
import { Suspense, useCallback, useEffect, useState, type ReactNode } from 'react';
import { isMedia, type Preview } from '../../../shared/preview';
import type { PreviewTarget } from '../../shell/feature';
import { Placeholder, ProblemText } from '../../ui/feedback';
import { Waiting } from '../../ui/Waiting';
import { Controls, MoreBar } from './Controls';
import { formatOf } from './formatted';
import { StageContext, type Stage } from './stage';
import { usePreview } from './use-preview';
import { View } from './View';

interface ContentsProps extends PreviewTarget {
  readonly stage: Omit<Stage, 'bar'>;
  /** Out of sight, to be ready when the reader turns to it. */
  readonly isAhead?: boolean;
  /** It has been read, with a password if it needs one. */
  readonly onRead?: () => void;
}

export function Contents({ row, textPosition, stage, isAhead, onRead }: ContentsProps): ReactNode {
  const { shown, problem, choices, choose } = usePreview({ row, textPosition });
  const preview = shown?.preview;
  const [bar, setBar] = useState<HTMLElement | null>(null);
  const [wantsSource, setWantsSource] = useState(false);
  const [unformattable, setUnformattable] = useState<Preview>();
  const onNeedsSource = useCallback(() => setUnformattable(preview), [preview]);
  const isRead = preview !== undefined && preview.kind !== 'locked';
  useEffect(() => void (isRead && onRead?.()), [isRead, onRead]);

  const format = preview && preview !== unformattable ? formatOf(row.name, preview) : undefined;
  const isSvg =
    choices.as === 'text' || (preview && isMedia(preview) && preview.mimeType === 'image/svg+xml');
  const source = isSvg
    ? { isShown: choices.as === 'text', toggle: () => choose({ as: choices.as ? undefined : 'text' }) }
    : format && { isShown: wantsSource, toggle: () => setWantsSource(!wantsSource) };
  return (
    <>
      <div className="preview-contents">
        {shown ? (
          <StageContext value={{ ...stage, bar }}>
            <Suspense fallback={<Waiting />}>
              <View
                name={row.name}
                shown={shown}
                format={wantsSource ? undefined : format}
                place={textPosition?.place}
                onNeedsSource={onNeedsSource}
                onUnlock={() => choose({ unlock: true })}
              />
            </Suspense>
          </StageContext>
        ) : problem ? (
          <Placeholder icon={TriangleAlert}>
            <ProblemText problem={{ ...problem, path: undefined }} />
          </Placeholder>
        ) : (
          <Waiting />
        )}
      </div>
      {(shown ?? problem) && !isAhead && (
        <>
          <MoreBar {...{ preview, choices, choose }} />
          <Controls
            {...{ preview, choices, choose, source }}
            slot={setBar}
            onFillWindow={stage.onFillWindow}
          />
        </>
      )}
    </>
  );
}
