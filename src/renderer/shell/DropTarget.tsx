import './drop-target.css';
import { useEffect, useState, type ReactNode } from 'react';
import { folderUnder } from './browser/drop-folders';
import { features, type DropFolder } from './feature';
import { adoptFiles } from './ipc';
import { attempt } from './shell';

const HIGHLIGHT = 'data-drop-here';

export const isAimedAt = (element: Element): boolean => element.hasAttribute(HIGHLIGHT);

function hintFor(event: DragEvent): string | undefined {
  if (!event.dataTransfer?.types.includes('Files') || document.querySelector(':modal')) return undefined;
  const onto = folderUnder(event.target)?.folder;
  return features.map((feature) => feature.dropHint?.(onto)).find((hint) => hint !== undefined) || undefined;
}

async function deliver(files: readonly File[], onto: DropFolder | undefined): Promise<void> {
  const paths = await adoptFiles(files);
  if (paths.length === 0) return;
  for (const feature of features) if (await feature.onDrop?.(paths, onto)) return;
}

/** The folder under the pointer, if a drop would go into it. */
function aimedAt(target: EventTarget | null): Element | undefined {
  const under = folderUnder(target);
  return under && features.some((feature) => feature.dropsInto?.(under.folder)) ? under.element : undefined;
}

/** Makes the whole window take dropped files, and says what a drop would do. */
export function DropTarget(): ReactNode {
  const [hint, setHint] = useState<string>();
  const [aim, setAim] = useState<Element>();
  useEffect(() => {
    aim?.toggleAttribute(HIGHLIGHT, true);
    return () => aim?.removeAttribute(HIGHLIGHT);
  }, [aim]);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      name: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      listener: (event: DragEvent) => void,
    ): void => document.addEventListener(name, listener, { signal: listening.signal });
    const show = (next?: string, target: EventTarget | null = null): void => {
      setHint(next);
      setAim(next ? aimedAt(target) : undefined);
    };
    const hover = (event: DragEvent): void => {
      const next = hintFor(event);
      show(next, event.target);
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // Also for a move within the archive: the system's drag allows nothing but copying.
      event.dataTransfer.dropEffect = next ? 'copy' : 'none';
    };
    on('dragenter', hover);
    on('dragover', hover);
    on('dragleave', (event) => event.relatedTarget ?? show());
    on('drop', (event) => {
      show();
      if (!hintFor(event)) return;
      event.preventDefault();
      const [files, onto] = [[...(event.dataTransfer?.files ?? [])], folderUnder(event.target)?.folder];
      attempt(() => deliver(files, onto));
    });
    return () => listening.abort();
  }, []);
  return (
    hint && (
      <div className="drop-target" role="status" data-aimed={aim ? true : undefined}>
        <span>{hint}</span>
      </div>
    )
  );
}
