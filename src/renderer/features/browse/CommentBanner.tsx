import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { focusRows } from '../../shell/browser/browser-store';
import { Button } from '../../ui/Button';
import { Banner } from '../../ui/feedback';

/** A line up to this long may wrap and still needs no folding. */
const SHORT_LENGTH = 100;

/** An archive's comment. It has a label, so that its words cannot pass for the app's. */
export function CommentBanner({ comment }: { readonly comment: string }): ReactNode {
  const [state, setState] = useState<'folded' | 'whole' | 'hidden'>('folded');
  if (state === 'hidden') return null;
  const summary = comment.trim().replace(/\s+/g, ' ');
  const isLong = summary.length > SHORT_LENGTH || /[\r\n]/.test(comment.trim());
  const hide = (): void => {
    setState('hidden');
    focusRows();
  };
  const actions = (
    <>
      {isLong && (
        <Button kind="flat" onClick={() => setState(state === 'whole' ? 'folded' : 'whole')}>
          {state === 'whole' ? browseText.foldComment : browseText.showWholeComment}
        </Button>
      )}
      <Button kind="flat" icon={X} aria-label={browseText.hideComment} onClick={hide} />
    </>
  );
  return (
    <Banner tone="info" actions={actions}>
      <p className={isLong ? 'clipped' : undefined}>
        <strong>{browseText.comment}</strong>{' '}
        {state === 'folded' && <bdi className="archive-comment">{printable(summary)}</bdi>}
      </p>
      {state === 'whole' && (
        <pre className="archive-comment" tabIndex={0}>
          {comment
            .trimEnd()
            .replaceAll('\t', '    ')
            .split(/\r\n?|\n/)
            .map(printable)
            .join('\n')}
        </pre>
      )}
    </Banner>
  );
}
