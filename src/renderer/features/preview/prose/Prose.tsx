import './prose.css';
import { Fragment, useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { matchesShortcut } from '../../../shell/shortcuts';

/** A paragraph, a table or a slide. */
export interface Passage {
  /** About as many characters as take the same room. */
  readonly weight: number;
  readonly hasMatch: boolean;
  readonly content: ReactNode;
}

interface Batch {
  readonly passages: Passage[];
  weight: number;
}

const BATCH_WEIGHT = 20_000;
const PIXELS_PER_WEIGHT = 0.3;

function batchesOf(passages: readonly Passage[]): Batch[] {
  const batches: Batch[] = [];
  for (const passage of passages) {
    let last = batches.at(-1);
    if (!last || last.weight >= BATCH_WEIGHT) batches.push((last = { passages: [], weight: 0 }));
    last.passages.push(passage);
    last.weight += passage.weight;
  }
  return batches;
}

/** Empty space of about the right height, until it first comes near the view. */
function LazyBatch({ passages, weight, isNeeded }: Batch & { readonly isNeeded: boolean }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [wasNear, setWasNear] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (changes) => changes.some(({ isIntersecting }) => isIntersecting) && setWasNear(true),
      { root: host.current?.closest('.prose-scroller'), rootMargin: '200% 0px' },
    );
    if (host.current && !wasNear) observer.observe(host.current);
    return () => observer.disconnect();
  }, [wasNear]);
  const isDrawn = wasNear || isNeeded;
  return (
    <div ref={host} style={{ height: isDrawn ? undefined : weight * PIXELS_PER_WEIGHT }}>
      {isDrawn && passages.map(({ content }, at) => <Fragment key={at}>{content}</Fragment>)}
    </div>
  );
}

interface ProseProps {
  readonly label: string;
  readonly className: string;
  /** Memoised: each new list scrolls to its match. */
  readonly passages: readonly Passage[];
}

/** Running text of any length. */
export function Prose({ label, className, passages }: ProseProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [isAllDrawn, setAllDrawn] = useState(false);
  const batches = useMemo(() => batchesOf(passages), [passages]);
  const matched = batches.findIndex((batch) => batch.passages.some(({ hasMatch }) => hasMatch));
  useEffect(
    () => void scroller.current?.querySelector('mark')?.scrollIntoView({ block: 'center' }),
    [passages],
  );

  function onKeyDown(event: KeyboardEvent): void {
    if (!matchesShortcut('CmdOrCtrl+A', event.nativeEvent)) return;
    event.preventDefault();
    flushSync(() => setAllDrawn(true));
    if (scroller.current) getSelection()?.selectAllChildren(scroller.current);
  }

  return (
    <div
      ref={scroller}
      className="prose-scroller"
      role="document"
      aria-label={label}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div className={`prose ${className}`}>
        {batches.map((batch, at) => (
          <LazyBatch
            key={at}
            {...batch}
            isNeeded={isAllDrawn || Math.abs(at - matched) <= 1 || at === batches.length - 1}
          />
        ))}
      </div>
    </div>
  );
}
