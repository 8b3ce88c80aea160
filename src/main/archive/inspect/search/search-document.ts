import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { SearchQuery, SearchReport } from '../../../../shared/inspection';
import { problemOf } from '../../errors';
import { loadDocument } from '../documents/identify';
import { mayBeDocument } from '../documents/sniff';
import { peek } from '../peek';
import { DocumentMatcher } from './document-matcher';
import { Findings, isSkip } from './findings';
import type { SearchOptions } from './search-archive';

/**
 * Searches a file on disk as a document, or gives `undefined` if it is none. Opened as the zip that it
 * is, a docx would have its markup searched instead.
 */
export async function searchDocument(
  path: string,
  query: SearchQuery,
  options: SearchOptions,
): Promise<SearchReport | undefined> {
  const stats = await stat(path);
  if (!stats.isFile()) return undefined;
  const file = { path: basename(path), size: stats.size };
  const findings = new Findings(options.onMatches);
  const matcher = new DocumentMatcher(query, options);
  try {
    const loaded = await peek(createReadStream(path), async (contents) =>
      mayBeDocument(file, contents.head) ? loadDocument(file, contents) : undefined,
    );
    if (!loaded?.format) return undefined;
    const found = await matcher.find(loaded.format, loaded.bytes, options.signal);
    await findings.addDocument([file.path], found, options.signal);
  } catch (error) {
    const problem = problemOf(error);
    if (!isSkip(problem)) throw error;
    findings.skip([file.path], problem);
  } finally {
    await matcher.stop();
  }
  return findings.report;
}
