import type { OfficeDocument } from '../../../../shared/document';
import type { WorkerKind } from '../../io/worker-pool';
import type { Peeked } from '../peek';
import { loadDocument } from './identify';
import type { OfficeFile } from './read-office';
import type { Named } from './sniff';
import { DocumentThreads } from './threads';

export const documentWorker: WorkerKind<OfficeFile, OfficeDocument> = { name: 'document' };

const threads = new DocumentThreads(documentWorker);

/** Reads all of `contents`. Gives `undefined` for a PDF, and for what is no document after all. */
export async function readDocument(
  file: Named,
  contents: Peeked,
  signal?: AbortSignal,
): Promise<OfficeDocument | undefined> {
  const { format, bytes } = await loadDocument(file, contents);
  return format && format !== 'pdf' ? threads.run({ format, bytes }, signal) : undefined;
}
