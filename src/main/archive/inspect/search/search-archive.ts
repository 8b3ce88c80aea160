import { posix } from 'node:path';
import { Readable } from 'node:stream';
import type { Progress } from '../../../../shared/extraction';
import type { EntryChain, SearchQuery, SearchReport } from '../../../../shared/inspection';
import type { Problem } from '../../../../shared/problem';
import type { Archive, Entry, OpenOptions } from '../../archive';
import { failure, problemOf } from '../../errors';
import { fileTypeOfName } from '../../formats/file-types';
import { looksLikeArchive } from '../../formats/table';
import type { Chunks } from '../../io/chunks';
import { entriesUpFront, Tally } from '../../tally';
import { visitEntries } from '../../visit';
import { loadDocument } from '../documents/identify';
import { mayBeDocument } from '../documents/sniff';
import { openNested, volumeEntries } from '../nested';
import { peek, type Peeked } from '../peek';
import { MAX_LINE_BYTES } from '../text/line-blocks';
import { TextReader, type TextOptions } from '../text/text-reader';
import { DocumentMatcher, type DocumentOptions } from './document-matcher';
import { Findings, isSkip, type MatchListener } from './findings';
import { Matcher } from './matcher';
import { OrderedDelivery } from './ordered-delivery';

/** Caps the disk space for a nested archive, which a search copies out without being asked. */
const MAX_NESTED_BYTES = 4_000_000_000;

export interface SearchOptions extends TextOptions, DocumentOptions {
  readonly onMatches: MatchListener;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** How to open the nested archive of this name. */
  readonly nested?: ((name: string) => OpenOptions | Promise<OpenOptions>) | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** One archive of a search: the outer one, or a nested one. */
interface SearchedArchive {
  readonly archive: Archive;
  readonly chain: EntryChain;
  readonly tally: Tally;
  /** Its password was asked for and not given, so it is not asked for again. */
  locked: boolean;
}

const pathAt = ({ chain }: SearchedArchive, path: string | undefined): string | undefined =>
  [...chain, ...(path === undefined ? [] : [path])].join('/') || undefined;

class Search {
  readonly findings: Findings;
  readonly #delivery: OrderedDelivery = new OrderedDelivery();
  readonly #matcher: Matcher;
  readonly #documents: DocumentMatcher | undefined;
  readonly #options: SearchOptions;

  constructor(matcher: Matcher, documents: DocumentMatcher | undefined, options: SearchOptions) {
    this.findings = new Findings(options.onMatches);
    this.#documents = documents;
    this.#matcher = matcher;
    this.#options = options;
  }

  async inArchive(archive: Archive, chain: EntryChain, outer: AbortSignal | undefined): Promise<void> {
    const tally = new Tally(archive, outer);
    const { signal } = tally;
    const searched: SearchedArchive = { archive, chain, tally, locked: false };
    const entries = await entriesUpFront(archive, { signal });
    if (entries) tally.expect(entries);

    // Every entry is asked for up front, which makes it one pass, and they are read one after another.
    let reading = Promise.resolve();
    const task = (entry: Entry): Promise<void> => {
      if (entry.type !== 'file') return reading;
      const chunks = entry.encrypted && searched.locked ? undefined : entry.open(signal);
      return (reading = reading.then(() => this.#inEntry(searched, entry, chunks)));
    };
    await tally.track(
      () => visitEntries(archive, task, { entries, signal }).finally(() => this.#delivery.flush()),
      chain.length === 0 ? this.#options.onProgress : undefined,
    );

    const { failures, notices } = tally.report();
    const placed = (problem: Problem): Problem => ({ ...problem, path: pathAt(searched, problem.path) });
    for (const problem of failures) this.findings.report.failures.push(placed(problem));
    for (const problem of notices) this.findings.report.notices.push(placed(problem));
  }

  async #inEntry(searched: SearchedArchive, entry: Entry, chunks: Chunks | undefined): Promise<void> {
    const { tally } = searched;
    try {
      if (!chunks) throw failure('password-needed');
      await peek(chunks, (contents) =>
        this.#documents && mayBeDocument(entry, contents.head)
          ? this.#inDocument(searched, entry, contents, this.#documents)
          : this.#inContents(searched, entry, contents),
      );
    } catch (error) {
      this.#giveUp(searched, entry, error);
    }
    tally.files++;
    tally.bytes += entry.size ?? 0;
  }

  async #inDocument(
    searched: SearchedArchive,
    entry: Entry,
    contents: Peeked,
    documents: DocumentMatcher,
  ): Promise<void> {
    const { signal } = searched.tally;
    await documents.room();
    const { format, bytes } = await loadDocument(entry, contents);
    if (!format) return this.#inContents(searched, entry, { ...contents, chunks: Readable.from([bytes]) });
    await this.#delivery.add(
      documents.find(format, bytes, signal),
      (found) => this.findings.addDocument([...searched.chain, entry.path], found, signal),
      (error) => this.#giveUp(searched, entry, error),
    );
  }

  async #inContents(searched: SearchedArchive, entry: Entry, contents: Peeked): Promise<void> {
    const reader = TextReader.for(contents, this.#options);
    // An archive that stores text can pass for text, but not without a NUL; that spares most files the check.
    const signed = (!reader || contents.head.includes(0)) && looksLikeArchive(contents.head);
    if (reader && !signed) return this.#inText(searched, entry, reader);
    if (!signed && !fileTypeOfName(entry.path)?.claimed)
      return this.#skip(searched, entry, { code: 'skipped-binary' });
    // A set of volumes is searched once, under its first part.
    const [firstPart = entry] = volumeEntries(searched.archive, entry.path);
    if (firstPart.path !== entry.path) return;
    return this.#inNested(searched, entry, contents);
  }

  async #inText(searched: SearchedArchive, entry: Entry, reader: TextReader): Promise<void> {
    const { tally } = searched;
    const deliver = this.findings.receiverFor([...searched.chain, entry.path], tally.signal);
    let cut = false;
    for await (const block of reader.blocks()) {
      cut ||= block.cut;
      if (!this.#matcher.mayMatch(block.bytes)) continue;
      const finding = this.#matcher.find(await reader.decode(block), block.firstLine, tally.signal);
      await this.#delivery.add(finding, deliver, (error) => tally.fail(error, entry.path));
    }
    this.findings.report.searchedFiles++;
    if (cut) this.#skip(searched, entry, { code: 'line-too-long', detail: String(MAX_LINE_BYTES) });
    const { encoding, guessed } = reader.encoding;
    if (guessed) tally.notices.push({ code: 'guessed-text-encoding', path: entry.path, detail: encoding });
  }

  async #inNested(searched: SearchedArchive, entry: Entry, { chunks }: Peeked): Promise<void> {
    const { signal } = searched.tally;
    const chain = [...searched.chain, entry.path];
    const options = {
      ...(await this.#options.nested?.(posix.basename(entry.path))),
      signal,
      maxBytes: MAX_NESTED_BYTES,
    };
    const source = { path: entry.path, size: entry.size, open: () => chunks };
    const archive = await openNested(searched.archive, source, chain.length, options);
    try {
      await this.inArchive(archive, chain, signal);
    } finally {
      await archive.close();
    }
  }

  #giveUp(searched: SearchedArchive, entry: Entry, error: unknown): void {
    const problem = problemOf(error);
    searched.locked ||= entry.encrypted && problem.code === 'password-needed';
    if (isSkip(problem)) this.#skip(searched, entry, problem);
    else searched.tally.fail(error, entry.path);
  }

  #skip(searched: SearchedArchive, entry: Entry, problem: Problem): void {
    this.findings.skip([...searched.chain, entry.path], problem);
  }
}

/** Finds the lines that match, in every text file or document of the archive and of the archives nested in it. */
export async function searchArchive(
  archive: Archive,
  query: SearchQuery,
  options: SearchOptions,
): Promise<SearchReport> {
  const matcher = new Matcher(query);
  const documents = query.documents ? new DocumentMatcher(query, options) : undefined;
  const stop = (): void => void matcher.stop();
  options.signal?.addEventListener('abort', stop);
  try {
    const search = new Search(matcher, documents, options);
    await search.inArchive(archive, [], options.signal);
    return search.findings.report;
  } finally {
    options.signal?.removeEventListener('abort', stop);
    await Promise.all([matcher.stop(), documents?.stop()]);
  }
}
