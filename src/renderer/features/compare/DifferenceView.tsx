import { MergeView } from '@codemirror/merge';
import { EditorState, type EditorStateConfig } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { Binary, File, TriangleAlert, UnfoldVertical } from 'lucide-react';
import { useCallback, useEffect, useRef, type ReactNode } from 'react';
import type { Difference } from '../../../shared/inspection';
import type { Reply } from '../../../shared/ipc/contract';
import { printable } from '../../../shared/printable';
import { compareText } from '../../../shared/text/compare';
import { previewText } from '../../../shared/text/preview';
import { invoke } from '../../shell/ipc';
import { useLayoutValue } from '../../shell/layout';
import { useWork, type Work } from '../../shell/use-work';
import { Button } from '../../ui/Button';
import { highlight, readOnlyCode } from '../../ui/code';
import { Banner, Placeholder, ProblemText } from '../../ui/feedback';
import { Waiting } from '../../ui/Waiting';

/** Of the two things compared. */
export type Names = readonly [first: string, second: string];

type Texts = Reply<'compare:texts'>;

/** Past this, the rest of two texts is matched coarsely, so that the window keeps answering. */
const DIFF_MS = 400;
const SHOWS_ALL = 'compare.all-lines';

function sideOf(doc: string, name: string): EditorStateConfig {
  const phrases = EditorState.phrases.of({ '$ unchanged lines': compareText.unchangedLines });
  return {
    doc,
    extensions: [readOnlyCode(previewText.contentsOf(name)), lineNumbers(), EditorView.lineWrapping, phrases],
  };
}

interface SideBySideProps {
  readonly path: string;
  readonly before: string;
  readonly after: string;
  readonly names: Names;
}

function SideBySide({ path, before, after, names: [first, second] }: SideBySideProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [showsAll] = useLayoutValue(SHOWS_ALL, 0);
  useEffect(() => {
    const view = new MergeView({
      parent: host.current ?? undefined,
      a: sideOf(before, `${first}/${path}`),
      b: sideOf(after, `${second}/${path}`),
      collapseUnchanged: showsAll || before === after ? undefined : { margin: 3, minSize: 6 },
      diffConfig: { scanLimit: 20_000, timeout: DIFF_MS },
    });
    void highlight(path.slice(path.lastIndexOf('/') + 1), [view.a, view.b]);
    return () => view.destroy();
  }, [path, before, after, first, second, showsAll]);
  return <div ref={host} className="code" />;
}

function noteOn([before, after]: Texts, { change, ...sides }: Difference): string | undefined {
  if (!before || !after) return undefined;
  if (before.truncated || after.truncated) return compareText.beginningOnly;
  const bothFiles = change === 'changed' && sides.before?.type === 'file' && sides.after?.type === 'file';
  return bothFiles && before.text === after.text ? compareText.sameText : undefined;
}

function Body({
  texts: [before, after],
  path,
  names,
}: { readonly texts: Texts } & Pick<SideBySideProps, 'path' | 'names'>): ReactNode {
  if (!before || !after) return <Placeholder icon={Binary}>{compareText.notText}</Placeholder>;
  if (!before.text && !after.text) return <Placeholder icon={File}>{compareText.nothingToShow}</Placeholder>;
  return <SideBySide path={path} before={before.text} after={after.text} names={names} />;
}

interface DifferenceViewProps {
  readonly compareKey: string;
  readonly index: number;
  readonly difference: Difference;
  readonly names: Names;
}

export function DifferenceView({
  compareKey: key,
  index,
  difference,
  names,
}: DifferenceViewProps): ReactNode {
  const { value: texts, problem } = useWork(
    useCallback<Work<Texts>>(
      (signal, show) => invoke('compare:texts', { key, index }, signal).then(show),
      [key, index],
    ),
  );
  const [showsAll, setShowsAll] = useLayoutValue(SHOWS_ALL, 0);
  const note = texts && noteOn(texts, difference);
  return (
    <section className="difference" aria-label={printable(difference.path)}>
      <div className="difference-sides">
        {[difference.before, difference.after].map((side, at) => (
          <div key={at}>
            <bdi className="clipped">{printable(names[at] ?? '')}</bdi>{' '}
            <span className="muted">{compareText.side(side)}</span>
          </div>
        ))}
        <Button
          kind="flat"
          icon={UnfoldVertical}
          aria-label={compareText.allLines}
          aria-pressed={showsAll === 1}
          onClick={() => setShowsAll(1 - showsAll)}
        />
      </div>
      {note && <Banner tone="info">{note}</Banner>}
      <div className="difference-texts">
        {texts && <Body texts={texts} path={difference.path} names={names} />}
        {problem && (
          <Placeholder icon={TriangleAlert}>
            <ProblemText problem={problem} />
          </Placeholder>
        )}
        {!texts && !problem && <Waiting />}
      </div>
    </section>
  );
}
