import { FileQuestionMark, Music } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { previewText } from '../../../shared/text/preview';
import { Placeholder } from '../../ui/feedback';

export interface MediaProps {
  readonly label: string;
  /** The key of the preview, by which its contents are read. */
  readonly mediaKey: string;
}

export const addressOf = (mediaKey: string): string => `valise-media://${mediaKey}/`;

export function Undecodable(): ReactNode {
  return <Placeholder icon={FileQuestionMark}>{previewText.undecodable}</Placeholder>;
}

export function PlayerView({
  label,
  mediaKey,
  kind,
}: MediaProps & { readonly kind: 'audio' | 'video' }): ReactNode {
  const [failed, setFailed] = useState(false);
  const Player = kind;
  if (failed) return <Undecodable />;
  return (
    <div className="media">
      {kind === 'audio' && <Music className="muted" size={56} strokeWidth={1} aria-hidden />}
      <Player
        src={addressOf(mediaKey)}
        aria-label={label}
        preload="metadata"
        controls
        controlsList="nodownload nofullscreen noremoteplayback"
        onError={() => setFailed(true)}
      />
    </div>
  );
}
