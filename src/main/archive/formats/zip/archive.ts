import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import type { Archive } from '../../archive';
import type { Maker } from '../../encodings/candidates';
import { failure } from '../../errors';
import { LIMITS } from '../../limits';
import { BaseArchive, type FormatInfo, type OpenContext } from '../../reading/base-archive';
import type { Request } from '../../reading/sink';
import type { FileType } from '../format';
import { parseInPlace } from './central-record';
import { ZipPasswords } from './ciphers/zip-passwords';
import { readDirectory } from './directory';
import { findEndRecord, type EndRecord } from './end-record';
import { ZipEntry } from './entry';
import { ZipExtent } from './extent';
import type { SevenZipReader } from './seven-zip-reader';
import { NameCheck } from './name-check';
import { findOverlaps } from './overlaps';
import { PlainReader } from './plain-reader';
import { extraField, FLAG, METHOD, rawName, UNICODE_PATH, type ZipRecord } from './record';
import { startsAsZip } from './signature';
import { hasSeveralTopItems } from './top-items';

/** For a zip over either limit, worker threads are started before it is listed. */
const LARGE = { entries: 1000, bytes: 32 * 1024 * 1024 };
/** A large zip with this few entries has large entries, which stream without worker threads. */
const FEW_ENTRIES = 8;
const MAKERS: Readonly<Record<number, Maker>> = {
  0: 'dos',
  3: 'unix',
  6: 'dos',
  7: 'mac',
  10: 'windows',
  11: 'windows',
  14: 'dos',
  19: 'mac',
};

export async function openZip(context: OpenContext, { id, label }: FileType): Promise<Archive | undefined> {
  const end = findEndRecord(context.source);
  if (!startsAsZip(context.source.read(0, 8))) {
    if (!end) return undefined;
    // With bytes on both sides, it may be a document that some other archive stores as it is.
    if (
      end.archiveEnd < context.source.size &&
      (await (await import('../sevenzip/archive')).isOtherThanZip(context))
    )
      return undefined;
  }
  const comment = end?.comment.length ? await context.names.decodeText(end.comment) : undefined;
  return new ZipArchive(context, { type: id, label, sequential: false, comment }, end);
}

class ZipArchive extends BaseArchive<ZipEntry> {
  protected override readonly editKeepsUnread: boolean = true;
  readonly #end: EndRecord | undefined;
  readonly #zipPasswords: ZipPasswords;
  readonly #plain: PlainReader;
  readonly #nameCheck: NameCheck;
  #bySevenZip: Promise<SevenZipReader> | undefined;
  #listing: Promise<void> | undefined;
  #overlapping: ReadonlySet<ZipEntry> = new Set();
  /** Hidden entries too, but only if 7-Zip will be needed, whose listing is matched against them. */
  #all: readonly ZipEntry[] = [];

  constructor(context: OpenContext, info: FormatInfo, end: EndRecord | undefined) {
    super(context, info);
    this.#end = end;
    this.#zipPasswords = new ZipPasswords(
      context.source,
      context.passwords,
      async (request, password, signal) =>
        request.entry.isPlain
          ? this.#plain.stream(request, password)
          : (await this.#sevenZipReader()).serveRepacked([request], signal, password),
    );
    this.#nameCheck = new NameCheck(context.source, this.notices);
    this.#plain = new PlainReader(
      context.source,
      end?.offsetsWrap === true,
      this.#zipPasswords,
      this.#nameCheck,
    );
    const count = end?.count ?? 0;
    const isLarge = count > LARGE.entries || (count > FEW_ENTRIES && context.source.size > LARGE.bytes);
    if (context.options.readsAll && isLarge) this.#plain.warmUp();
    this.allowEditing('zip', async (...edit) =>
      (await import('./write/zip-editor')).editZip(context.source, end, ...edit),
    );
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#plain.close();
  }

  protected async list(signal: AbortSignal): Promise<void> {
    await (this.#listing = this.#listAll(signal));
    this.#listing = undefined;
  }

  async #listAll(signal: AbortSignal): Promise<void> {
    const { source } = this.context;
    const extent = new ZipExtent(source, this.ledger);
    const end = this.#end;
    const all: ZipEntry[] = [];
    const onRecord = (record: ZipRecord): void => {
      extent.add(record);
      this.scanned = all.push(this.#entryOf(record)) / Math.max(all.length, end?.count ?? Infinity);
    };
    if (end && this.watcher && hasSeveralTopItems(source, end)) this.watcher.onSeveralTopItems();
    if (end && (await readDirectory(source, end, parseInPlace, onRecord, signal))) extent.finish(end);
    else {
      this.noteDamage({ code: 'salvaged' });
      const known = new Set(all.map(({ offset }) => offset));
      const { salvageRecords } = await import('./salvage');
      for await (const record of salvageRecords(source, signal)) {
        if (!known.has(record.relativeOffsetOfLocalHeader)) onRecord(record);
      }
    }
    this.#overlapping = findOverlaps(all, source, LIMITS.overlappingEntries);
    if (this.#overlapping.size > LIMITS.overlappingEntries) throw failure('overlapping-entries');
    if (all.every(({ isPlain }) => isPlain)) return;
    this.#all = all;
    // Each run of 7-Zip reads the whole directory, so a job should need only one.
    this.info = { ...this.info, sequential: true };
  }

  protected async serve(requests: readonly Request<ZipEntry>[], signal: AbortSignal): Promise<void> {
    // An entry may be shown early, but only the whole directory tells whether it overlaps another.
    if (this.#listing) await this.#listing;
    const plain: Request<ZipEntry>[] = [];
    const bySevenZip: Request<ZipEntry>[] = [];
    for (const request of requests) {
      const { entry, sink } = request;
      if (entry.offset + entry.packedSize > this.context.source.size) sink.fail(failure('truncated'));
      else if (entry.methodCode === METHOD.strongEncryption || entry.methodCode === METHOD.aes)
        sink.fail(failure('unsupported-method', { detail: entry.method }));
      else if (this.#overlapping.has(entry)) sink.fail(failure('overlapping-entries'));
      else (entry.isPlain ? plain : bySevenZip).push(request);
    }
    await this.#zipPasswords.unlockFor(plain.concat(bySevenZip), signal, () =>
      Promise.all([
        this.#plain.serve(plain, signal),
        bySevenZip.length > 0 && this.#serveBySevenZip(bySevenZip, signal),
      ]),
    );
  }

  #sevenZipReader(): Promise<SevenZipReader> {
    return (this.#bySevenZip ??= import('./seven-zip-reader').then(
      ({ SevenZipReader }) => new SevenZipReader(this.context, this.#all, this.#zipPasswords),
    ));
  }

  async #serveBySevenZip(requests: readonly Request<ZipEntry>[], signal: AbortSignal): Promise<void> {
    try {
      for (const { entry } of requests) this.#nameCheck.check(entry);
      await (await this.#sevenZipReader()).serve(requests, signal);
    } catch (error) {
      for (const { sink } of requests) sink.fail(error);
    }
  }

  #entryOf(record: ZipRecord): ZipEntry {
    const { names } = this.context;
    const entry = new ZipEntry(this, record);
    const stated = statedName(record);
    let isNamed = true;
    if (stated !== undefined) entry.setName(stated);
    else {
      names.maker ??= MAKERS[record.versionMadeBy >> 8];
      isNamed = names.add(entry, record.bytes.toString('latin1', record.nameStart, record.nameEnd));
    }
    this.add(entry);
    if (isNamed) this.announce(entry);
    return entry;
  }
}

/** The name, if the record says that it is UTF-8 and it is. */
function statedName(record: ZipRecord): string | undefined {
  const field = extraField(record, UNICODE_PATH);
  // The field holds the CRC of the plain name, which shows whether that was changed since.
  if (
    field &&
    field.length > 5 &&
    field.readUInt32LE(1) === crc32(rawName(record)) &&
    isUtf8(field.subarray(5))
  ) {
    return field.toString('utf8', 5);
  }
  if (!(record.generalPurposeBitFlag & FLAG.utf8)) return undefined;
  const name = record.bytes.toString('utf8', record.nameStart, record.nameEnd);
  return !name.includes('\ufffd') || isUtf8(rawName(record)) ? name : undefined;
}
