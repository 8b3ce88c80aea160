import { failure, ProblemError } from '../../errors';
import { Pacer } from '../../io/pacer';
import { SharedWork } from '../../io/shared-work';
import type { Source } from '../../io/source';
import { spareCores } from '../../io/worker-pool';
import { deliver, type Request } from '../../reading/sink';
import { LARGEST_IN_BATCH, unzipWorker, runBatch, type Batch, type BatchResult } from './batch';
import type { ZipPasswords } from './ciphers/zip-passwords';
import type { ZipEntry } from './entry';
import { readLargeEntry } from './large-entry';
import type { NameCheck } from './name-check';
import { METHOD } from './record';

const MIB = 1024 * 1024;
/** Decoded entries wait in memory for their readers, so for those the limit of a batch is lower. */
const LARGEST_FOR_READER = 4 * MIB;
const BATCH = { bytes: MIB, entries: 128 };
/** Making an entry's AES key takes about as long as inflating this much, so those go in smaller batches. */
const AES_KEY_BYTES = 32 * 1024;

type ZipRequest = Request<ZipEntry>;
/** A batch of small entries, or one large entry. */
type Group = readonly [ZipRequest, ...ZipRequest[]];

interface Decoding {
  readonly result: Promise<BatchResult>;
  readonly password: Buffer | undefined;
}

/** A large entry streams; any other is decoded whole. */
const isLarge = ({ entry, sink }: ZipRequest): boolean =>
  Math.max(entry.size, entry.packedSize) > (sink.file ? LARGEST_IN_BATCH : LARGEST_FOR_READER);

/** Decrypts and decodes stored and deflated entries on every core. */
export class PlainReader {
  readonly #source: Source;
  readonly #sizesWrap: boolean;
  readonly #zipPasswords: ZipPasswords;
  readonly #nameCheck: NameCheck;
  readonly #pacer: Pacer = new Pacer();
  readonly #work: SharedWork<Batch, BatchResult> = new SharedWork(unzipWorker, runBatch);

  constructor(source: Source, sizesWrap: boolean, zipPasswords: ZipPasswords, nameCheck: NameCheck) {
    this.#nameCheck = nameCheck;
    this.#zipPasswords = zipPasswords;
    this.#source = source;
    this.#sizesWrap = sizesWrap;
  }

  async serve(requests: readonly ZipRequest[], signal: AbortSignal): Promise<void> {
    const toFiles = groupsOf(requests.filter(({ sink }) => sink.file));
    const toReaders = groupsOf(requests.filter(({ sink }) => !sink.file));
    await Promise.all([this.#writeFiles(toFiles, signal), this.#feedReaders(toReaders, signal)]);
  }

  /** Streams one entry, whatever its size. */
  stream({ entry, sink }: ZipRequest, password: Buffer | undefined): Promise<void> {
    return deliver(readLargeEntry(this.#source, entry, this.#sizesWrap, password), sink);
  }

  /** Starts the threads while the directory is still being read. */
  warmUp(): void {
    this.#work.warmUp();
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  /** Files may finish in any order. */
  async #writeFiles(groups: readonly Group[], signal: AbortSignal): Promise<void> {
    const large = groups.filter(([first]) => isLarge(first)).sort(([a], [b]) => b.entry.size - a.entry.size);
    const pending = large.values();
    const lane = async (): Promise<void> => {
      for (const group of pending) if (!signal.aborted) await this.#settle(group, undefined, signal);
    };
    const running = Array.from({ length: Math.min(large.length, spareCores() + 2) }, lane);

    this.#work.expect(groups.length - large.length);
    for (const group of groups) {
      if (signal.aborted) break;
      if (!isLarge(group[0])) running.push(this.#settle(group, this.#decode(group), signal));
      if (this.#pacer.isDue()) await this.#pacer.rest();
    }
    await Promise.all(running);
  }

  /** Readers get their entries in order, while the workers decode the next ones. */
  async #feedReaders(groups: readonly Group[], signal: AbortSignal): Promise<void> {
    const started: (Decoding | undefined)[] = [];
    let next = 0;
    this.#work.expect(groups.length);
    for (const group of groups) {
      if (signal.aborted) break;
      const mayGoAhead = (): boolean => started.length < this.#work.capacity && this.#work.workersHaveRoom;
      for (let ahead; (ahead = groups[next]) && (started.length === 0 || mayGoAhead()); next++) {
        started.push(this.#decode(ahead));
      }
      await this.#settle(group, started.shift(), signal);
      if (this.#pacer.isDue()) await this.#pacer.rest();
    }
    await Promise.allSettled(started.flatMap((decoding) => decoding?.result ?? []));
  }

  /** Starts decoding a batch. A large entry is not decoded ahead. */
  #decode(group: Group): Decoding | undefined {
    if (isLarge(group[0]) || group.every(({ sink }) => sink.closed)) return undefined;
    const items = group.map(({ entry, sink }) => ({
      offset: entry.offset,
      nameFingerprint: entry.nameFingerprint,
      packedSize: entry.packedSize,
      size: entry.size,
      crc32: entry.crc32,
      cipher: entry.cipher,
      deflated: entry.methodCode === METHOD.deflate,
      spec: sink.file?.spec,
    }));
    const password = this.#zipPasswords.latest;
    // A copy, or a worker would be sent all of the pool that the buffer is a slice of.
    const batch = { volumes: this.#source.volumes, items, password: password && Uint8Array.from(password) };
    const result = this.#work.run(batch);
    // A failure must not count as unhandled while the batch waits its turn.
    result.catch(() => undefined);
    return { result, password };
  }

  async #settle(group: Group, decoding: Decoding | undefined, signal: AbortSignal): Promise<void> {
    const [first] = group;
    if (isLarge(first)) return this.#serveAlone(first, signal);
    try {
      if (!decoding) throw failure('cancelled');
      const { bytes, problems, misnamed } = await decoding.result;
      let at = 0;
      for (const [index, { entry, sink }] of group.entries()) {
        if (misnamed.includes(index)) this.#nameCheck.check(entry);
        const problem = problems.get(index);
        if (problem?.code === 'wrong-password' || problem?.code === 'damaged-or-locked') {
          await this.#serveAlone({ entry, sink }, signal, decoding.password);
        } else if (problem && sink.takesUnverified) await this.#serveAlone({ entry, sink }, signal);
        else if (problem) sink.fail(new ProblemError(problem));
        else if (sink.file) sink.file.written(entry.size);
        else {
          await sink.write(Buffer.from(bytes, at, entry.size));
          sink.end();
        }
        if (!sink.file) at += entry.size;
      }
    } catch (error) {
      for (const { sink } of group) sink.fail(error);
    }
  }

  /** For a large entry, or a small one that the batch's password `failed` to open. */
  async #serveAlone(request: ZipRequest, signal: AbortSignal, failed?: Buffer): Promise<void> {
    const { entry, sink } = request;
    try {
      if (sink.closed) throw failure('cancelled');
      this.#nameCheck.check(entry);
      await this.stream(
        request,
        entry.cipher && (await this.#zipPasswords.passwordOf(entry, signal, failed)),
      );
    } catch (error) {
      sink.fail(error);
    }
  }
}

function groupsOf(requests: readonly ZipRequest[]): Group[] {
  const groups: [ZipRequest, ...ZipRequest[]][] = [];
  let bytes = 0;
  for (const request of requests) {
    const { entry } = request;
    const group = groups.at(-1);
    const distance = group ? entry.offset - group[0].entry.offset : -1;
    const isNear = distance >= 0 && distance < BATCH.bytes;
    const isAlone = entry.size >= BATCH.bytes || isLarge(request);
    if (group && isNear && bytes < BATCH.bytes && group.length < BATCH.entries && !isAlone)
      group.push(request);
    else {
      groups.push([request]);
      bytes = 0;
    }
    bytes += isAlone ? Infinity : entry.size + (entry.cipher?.startsWith('aes') ? AES_KEY_BYTES : 0);
  }
  return groups;
}
