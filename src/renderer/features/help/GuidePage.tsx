import './help.css';
import { useEffect, useLayoutEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import * as v from 'valibot';
import { helpText } from '../../../shared/text/help';
import { invoke } from '../../shell/ipc';
import { attempt } from '../../shell/shell';
import { matchesShortcut } from '../../shell/shortcuts';
import { useWork, type Work } from '../../shell/use-work';
import { ProblemText } from '../../ui/feedback';

/** What scripts/build/guide.js makes of the docs. Their links are `#topic` or `#topic/section`. */
const Topics = v.array(
  v.object({
    id: v.string(),
    title: v.string(),
    html: v.string(),
    sections: v.array(v.object({ id: v.string(), title: v.string() })),
  }),
);

const loadTopics: Work<v.InferOutput<typeof Topics>> = async (signal, show) =>
  show(v.parse(Topics, await (await fetch('guide/topics.json', { signal })).json()));

function closeOnKey(event: KeyboardEvent): void {
  if (['Escape', 'CmdOrCtrl+W'].some((shortcut) => matchesShortcut(shortcut, event)))
    attempt(() => invoke('window:close', undefined));
}

export default function GuidePage(): ReactNode {
  const { value: topics = [], problem } = useWork(loadTopics);
  // An object, so that choosing the same link again scrolls to it again.
  const [link, setLink] = useState({ target: '' });
  const topic = topics.find(({ id }) => id === link.target.split('/')[0]) ?? topics[0];
  const text = useRef<HTMLElement>(null);

  useLayoutEffect(() => {
    const section = document.getElementById(link.target);
    if (section) section.scrollIntoView();
    else text.current?.scrollTo(0, 0);
    text.current?.focus({ preventScroll: true });
  }, [link, topic]);

  useEffect(() => {
    document.addEventListener('keydown', closeOnKey);
    return () => document.removeEventListener('keydown', closeOnKey);
  }, []);

  // The page's own fragment names the page, so it must not change.
  const follow = (event: MouseEvent): void => {
    const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    setLink({ target: href.slice(1) });
  };

  if (!topic) return problem && <ProblemText problem={problem} />;
  return (
    // The guide is in English, whatever the window's language.
    <div className="guide" lang="en" dir="ltr" onClick={follow}>
      <nav aria-label={helpText.topics}>
        <ul>
          {topics.map(({ id, title, sections }) => (
            <li key={id}>
              <a href={`#${id}`} aria-current={id === topic.id && 'page'} draggable={false}>
                {title}
              </a>
              {id === topic.id && (
                <ul>
                  {sections.map((section) => (
                    <li key={section.id}>
                      <a href={`#${section.id}`} draggable={false}>
                        {section.title}
                      </a>
                    </li>
                  ))}
                </ul>
              )}
            </li>
          ))}
        </ul>
      </nav>
      <main ref={text} tabIndex={0}>
        {/* Valise's own docs, from its own build. Nothing of an archive reaches this page. */}
        <article dangerouslySetInnerHTML={{ __html: topic.html }} />
      </main>
    </div>
  );
}
