import './drop-target.css';
import { useEffect, useState, type ReactNode } from 'react';
import { folderUnder } from './browser/drop-folders';
import { isDragHeld, releaseHeldDrag } from './drag';
import { features, type DropFolder } from './feature';
import { adoptFiles } from './ipc';
import { attempt } from './shell';

const HIGHLIGHT = 'data-drop-here';

function hintAt(target: EventTarget | null): string | undefined {
  if (document.querySelector(':modal')) return undefined;
  const onto = folderUnder(target)?.folder;
  return features.map((feature) => feature.dropHint?.(onto)).find((hint) => hint !== undefined) || undefined;
}

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;

async function deliver(files: readonly File[], onto: DropFolder | undefined): Promise<void> {
  const paths = await adoptFiles(files);
  if (paths.length === 0) return;
  for (const feature of features) if (await feature.onDrop?.(paths, onto)) return;
}

/** The folder under the pointer, if a drop would go into it. */
function dropFolderElement(target: EventTarget | null): Element | undefined {
  const under = folderUnder(target);
  return under && features.some((feature) => feature.dropsInto?.(under.folder)) ? under.element : undefined;
}

/** Makes the whole window take dropped files, and says what a drop would do. */
export function DropTarget(): ReactNode {
  const [hint, setHint] = useState<string>();
  const [highlighted, setHighlighted] = useState<Element>();
  useEffect(() => {
    highlighted?.toggleAttribute(HIGHLIGHT, true);
    return () => highlighted?.removeAttribute(HIGHLIGHT);
  }, [highlighted]);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Name extends keyof DocumentEventMap>(
      name: Name,
      listener: (event: DocumentEventMap[Name]) => void,
    ): void => document.addEventListener(name, listener, { signal: listening.signal });
    const show = (next?: string, target: EventTarget | null = null): void => {
      setHint(next);
      setHighlighted(next ? dropFolderElement(target) : undefined);
    };
    const hover = (event: DragEvent): void => {
      if (!hasFiles(event) || !event.dataTransfer) return;
      const next = hintAt(event.target);
      show(next, event.target);
      event.preventDefault();
      // Also for a move within the archive: the system's drag allows nothing but copying.
      event.dataTransfer.dropEffect = next ? 'copy' : 'none';
    };
    const release = (onto?: DropFolder): void => {
      show();
      if (isDragHeld()) attempt(() => releaseHeldDrag(onto));
    };
    on('dragenter', hover);
    on('dragover', hover);
    on('dragleave', (event) => event.relatedTarget ?? show());
    on('drop', (event) => {
      show();
      if (!hasFiles(event) || !hintAt(event.target)) return;
      event.preventDefault();
      const [files, onto] = [[...(event.dataTransfer?.files ?? [])], folderUnder(event.target)?.folder];
      attempt(() => deliver(files, onto));
    });
    // A release that went to another window shows only in the next movement.
    on('pointermove', ({ buttons, target }) =>
      isDragHeld() && buttons > 0 ? show(hintAt(target), target) : release(),
    );
    on('pointerup', ({ target }) => release(folderUnder(target)?.folder));
    return () => listening.abort();
  }, []);
  return (
    hint && (
      <div className="drop-target" role="status" data-aimed={highlighted ? true : undefined}>
        <span>{hint}</span>
      </div>
    )
  );
}
