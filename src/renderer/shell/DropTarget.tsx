import { useEffect, useState, type ReactNode } from 'react';
import type { Row } from '../../shared/ipc/browse';
import { rowUnder } from './browser/row-pointer';
import { features } from './feature';
import { adoptFiles } from './ipc';
import { attempt } from './shell';

function hintFor(event: DragEvent): string | undefined {
  if (!event.dataTransfer?.types.includes('Files') || document.querySelector(':modal')) return undefined;
  const onto = rowUnder(event.target)?.row;
  return features.map((feature) => feature.dropHint?.(onto)).find((hint) => hint !== undefined) || undefined;
}

async function deliver(files: readonly File[], onto: Row | undefined): Promise<void> {
  const paths = await adoptFiles(files);
  if (paths.length === 0) return;
  for (const feature of features) if (await feature.onDrop?.(paths, onto)) return;
}

/** Makes the whole window take dropped files, and says what a drop would do. */
export function DropTarget(): ReactNode {
  const [hint, setHint] = useState<string>();
  useEffect(() => {
    const listening = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      document.addEventListener(name, listener, { signal: listening.signal });
    on('dragover', (event) => {
      const next = hintFor(event);
      setHint(next);
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.dataTransfer.dropEffect = next ? 'copy' : 'none';
    });
    on('dragleave', (event) => event.relatedTarget ?? setHint(undefined));
    on('drop', (event) => {
      setHint(undefined);
      if (!hintFor(event)) return;
      event.preventDefault();
      attempt(() => deliver([...(event.dataTransfer?.files ?? [])], rowUnder(event.target)?.row));
    });
    return () => listening.abort();
  }, []);
  return (
    hint && (
      <div className="drop-target" role="status">
        <span>{hint}</span>
      </div>
    )
  );
}
