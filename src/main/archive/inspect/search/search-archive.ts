import { posix } from 'node:path';
import type { Progress } from '../../../../shared/extraction';
import type { EntryChain, LineMatch, SearchQuery, SearchReport } from '../../../../shared/inspection';
import type { Problem, ProblemCode } from '../../../../shared/problem';
import type { Archive, Entry, OpenOptions } from '../../archive';
import { failure, problemOf } from '../../errors';
import { fileTypeOfName } from '../../formats/file-types';
import { looksLikeArchive } from '../../formats/table';
import type { Chunks } from '../../io/chunks';
import { entriesUpFront, Tally } from '../../tally';
import { visitEntries } from '../../visit';
import { openNested, volumeEntries } from '../nested';
import { peek, type Peeked } from '../peek';
import { MAX_LINE_BYTES } from '../text/line-blocks';
import { TextReader, type TextOptions } from '../text/text-reader';
import { Matcher } from './matcher';
import { OrderedDelivery } from './ordered-delivery';

/** Caps the disk space for a nested archive, which a search copies out without being asked. */
const MAX_NESTED_BYTES = 4_000_000_000;

const SKIPS: ReadonlySet<ProblemCode> = new Set([
  'password-needed',
  'nested-too-deep',
  'nested-too-large',
  'not-an-archive',
]);

export interface SearchOptions extends TextOptions {
  /** Called in stored order; several times for a large file. A returned promise holds the search back. */
  readonly onMatches: (chain: EntryChain, matches: readonly LineMatch[]) => Promise<void> | void;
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
  readonly report = {
    searchedFiles: 0,
    matchedFiles: 0,
    matchedLines: 0,
    skipped: new Array<Problem>(),
    failures: new Array<Problem>(),
    notices: new Array<Problem>(),
  } satisfies SearchReport;
  readonly #delivery: OrderedDelivery = new OrderedDelivery();
  readonly #matcher: Matcher;
  readonly #options: SearchOptions;

  constructor(matcher: Matcher, options: SearchOptions) {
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
    for (const problem of failures) this.report.failures.push(placed(problem));
    for (const problem of notices) this.report.notices.push(placed(problem));
  }

  async #inEntry(searched: SearchedArchive, entry: Entry, chunks: Chunks | undefined): Promise<void> {
    const { tally } = searched;
    try {
      if (!chunks) throw failure('password-needed');
      await peek(chunks, (contents) => this.#inContents(searched, entry, contents));
    } catch (error) {
      const problem = problemOf(error);
      searched.locked ||= entry.encrypted && problem.code === 'password-needed';
      if (SKIPS.has(problem.code)) this.#skip(searched, entry, problem);
      else tally.fail(error, entry.path);
    }
    tally.files++;
    tally.bytes += entry.size ?? 0;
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
    let matched = false;
    const deliver = async (matches: readonly LineMatch[]): Promise<void> => {
      if (matches.length === 0 || tally.signal.aborted) return;
      if (!matched) this.report.matchedFiles++;
      matched = true;
      this.report.matchedLines += matches.length;
      await this.#options.onMatches([...searched.chain, entry.path], matches);
    };
    let cut = false;
    for await (const block of reader.blocks()) {
      cut ||= block.cut;
      if (!this.#matcher.mayMatch(block.bytes)) continue;
      const finding = this.#matcher.find(await reader.decode(block), block.firstLine, tally.signal);
      await this.#delivery.add(finding, deliver, (error) => tally.fail(error, entry.path));
    }
    this.report.searchedFiles++;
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

  #skip(searched: SearchedArchive, entry: Entry, problem: Problem): void {
    this.report.skipped.push({ ...problem, path: pathAt(searched, entry.path) });
  }
}

/** Finds the lines that match, in every text file of the archive and of the archives nested in it. */
export async function searchArchive(
  archive: Archive,
  query: SearchQuery,
  options: SearchOptions,
): Promise<SearchReport> {
  const matcher = new Matcher(query);
  const stop = (): void => void matcher.stop();
  options.signal?.addEventListener('abort', stop);
  try {
    const search = new Search(matcher, options);
    await search.inArchive(archive, [], options.signal);
    return search.report;
  } finally {
    options.signal?.removeEventListener('abort', stop);
    await matcher.stop();
  }
}
