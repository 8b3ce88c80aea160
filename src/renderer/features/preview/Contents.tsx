import { Binary, Code, File, FileSymlink, Lock, TriangleAlert, WrapText } from 'lucide-react';
import { lazy, Suspense, useCallback, useState, type ReactNode } from 'react';
import type { Request } from '../../../shared/ipc/contract';
import type { PreviewEvents } from '../../../shared/ipc/preview';
import { isMedia, FIRST_PREVIEW_LENGTH, MAX_PREVIEW_LENGTH } from '../../../shared/preview';
import { previewText } from '../../../shared/text/preview';
import type { PreviewTarget } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { requestWithEvents } from '../../shell/keyed-request';
import { useLayoutValue } from '../../shell/layout';
import { useWork, type Work } from '../../shell/use-work';
import { Button } from '../../ui/Button';
import { Placeholder, ProblemText } from '../../ui/feedback';
import { Waiting } from '../../ui/Waiting';
import { EncodingChoice } from './EncodingChoice';
import { keepingFocusNearby } from './focus';
import { HexView } from './HexView';
import { ImageView, PlayerView } from './MediaViews';

const CodeView = lazy(() => import('./CodeView'));
const PdfView = lazy(() => import('./PdfView'));

type Shown = PreviewEvents['preview:shown'];
type Choices = Pick<Request<'preview:show'>, 'as' | 'length' | 'textEncoding' | 'unlock'>;

/** Longer than a held arrow key takes to repeat, so that rows passed on the way cost nothing. */
const SETTLE_MS = 45;
const WRAPS = 'preview.wraps';

interface ViewProps {
  readonly name: string;
  readonly shown: Shown;
  readonly choices: Choices;
  readonly choose: (change: Partial<Choices>) => void;
}

function View({ name, shown: { key, preview }, choose }: ViewProps): ReactNode {
  const [wraps] = useLayoutValue(WRAPS, 1);
  const label = previewText.contentsOf(name);
  switch (preview.kind) {
    case 'text':
      return <CodeView name={name} label={label} preview={preview} wraps={wraps === 1} />;
    case 'hex':
      return <HexView label={label} bytes={preview.bytes} />;
    case 'image':
      return <ImageView key={key} label={label} mediaKey={key} />;
    case 'audio':
    case 'video':
      return <PlayerView key={key} label={label} mediaKey={key} kind={preview.kind} />;
    case 'pdf':
      return <PdfView key={key} label={label} mediaKey={key} size={preview.size} />;
    case 'link':
      return <Placeholder icon={FileSymlink}>{previewText.linksTo(preview.target)}</Placeholder>;
    case 'empty':
      return <Placeholder icon={File}>{previewText.empty}</Placeholder>;
    case 'locked':
      return (
        <Placeholder icon={Lock}>
          {previewText.locked}
          <Button onClick={keepingFocusNearby(() => choose({ unlock: true }))}>{previewText.unlock}</Button>
        </Placeholder>
      );
  }
}

function Controls({ shown: { preview }, choices, choose }: ViewProps): ReactNode {
  const [wraps, setWraps] = useLayoutValue(WRAPS, 1);
  if (preview.kind === 'link' || preview.kind === 'empty' || preview.kind === 'locked') return null;
  const isText = preview.kind === 'text';
  const startsLate = isText && preview.startsLate;
  const isPartial = startsLate || ((isText || preview.kind === 'hex') && preview.truncated);
  const hasSource = choices.as === 'text' || (isMedia(preview) && preview.mimeType === 'image/svg+xml');
  const toggle = (way: 'text' | 'hex'): { 'aria-pressed': boolean; onClick: () => void } => ({
    'aria-pressed': choices.as === way,
    onClick: () => choose({ as: choices.as === way ? undefined : way }),
  });
  return (
    <>
      {isPartial && (
        <div className="preview-bar">
          <span className="clipped">{startsLate ? previewText.excerptOnly : previewText.beginningOnly}</span>
          {choices.length < MAX_PREVIEW_LENGTH && (
            <Button onClick={keepingFocusNearby(() => choose({ length: choices.length * 4 }))}>
              {previewText.showMore}
            </Button>
          )}
        </div>
      )}
      <div className="preview-bar">
        <span>
          {isMedia(preview) && preview.mimeType}
          {preview.kind === 'hex' && previewText.hex}
          {isText && (
            <EncodingChoice
              used={preview.encoding}
              chosen={choices.textEncoding}
              onChange={(textEncoding) => choose({ textEncoding })}
            />
          )}
        </span>
        {isText && (
          <Button
            kind="flat"
            icon={WrapText}
            aria-label={previewText.wrap}
            aria-pressed={wraps === 1}
            onClick={() => setWraps(1 - wraps)}
          />
        )}
        {hasSource && <Button kind="flat" icon={Code} aria-label={previewText.asText} {...toggle('text')} />}
        {(preview.kind !== 'hex' || choices.as === 'hex') && (
          <Button kind="flat" icon={Binary} aria-label={previewText.asHex} {...toggle('hex')} />
        )}
      </div>
    </>
  );
}

export function Contents({ row: { id, name }, textPosition }: PreviewTarget): ReactNode {
  const [choices, setChoices] = useState<Choices>({ length: FIRST_PREVIEW_LENGTH, unlock: false });
  const work = useCallback<Work<Shown>>(
    async (signal, show) => {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      await requestWithEvents('preview:shown', signal, show, (key) =>
        invoke('preview:show', { key, entry: id, textPosition, ...choices }, signal),
      );
    },
    [id, textPosition, choices],
  );
  const { value, problem } = useWork(work);
  // Declining to give the password leaves the file as it was: locked.
  const shown: Shown | undefined =
    problem?.code === 'password-needed' ? { key: '', preview: { kind: 'locked' } } : value;
  const props = shown && {
    name,
    shown,
    choices,
    choose: (change: Partial<Choices>) => setChoices({ ...choices, ...change }),
  };
  return (
    <>
      <div className="preview-contents">
        {props ? (
          <Suspense fallback={<Waiting />}>
            <View {...props} />
          </Suspense>
        ) : problem ? (
          <Placeholder icon={TriangleAlert}>
            <ProblemText problem={{ ...problem, path: undefined }} />
          </Placeholder>
        ) : (
          <Waiting />
        )}
      </div>
      {props && <Controls {...props} />}
    </>
  );
}
