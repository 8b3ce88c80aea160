import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import type { Archive } from '../../archive';
import type { Maker } from '../../encodings/candidates';
import { failure } from '../../errors';
import { LIMITS } from '../../limits';
import { BaseArchive, type FormatInfo, type Opening } from '../../reading/base-archive';
import type { Request } from '../../reading/sink';
import type { FileType } from '../format';
import { Keyring } from './ciphers/keyring';
import { readDirectory } from './directory';
import { findEndRecord, type EndRecord } from './end-record';
import { ZipEntry } from './entry';
import { ZipExtent } from './extent';
import type { ForeignReader } from './foreign-reader';
import { findOverlaps } from './overlaps';
import { PlainReader } from './plain-reader';
import { extraField, FLAG, METHOD, UNICODE_PATH, type ZipRecord } from './record';
import { startsAsZip } from './signature';

/** A zip with more than either takes long enough to repay starting threads at once. */
const LARGE = { entries: 1000, bytes: 32 * 1024 * 1024 };
/** So few can only be large ones, which stream on this thread. */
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

export async function openZip(opening: Opening, { id, label }: FileType): Promise<Archive | undefined> {
  const end = findEndRecord(opening.source);
  if (!startsAsZip(opening.source.read(0, 8))) {
    if (!end) return undefined;
    // With bytes on both sides, it may be a document that some other archive stores as it is.
    if (
      end.archiveEnd < opening.source.size &&
      (await (await import('../sevenzip/archive')).isOtherThanZip(opening))
    )
      return undefined;
  }
  const comment = end?.comment.length ? await opening.names.decodeText(end.comment) : undefined;
  return new ZipArchive(opening, { type: id, label, sequential: false, comment }, end);
}

class ZipArchive extends BaseArchive<ZipEntry> {
  protected override readonly editKeepsUnread: boolean = true;
  readonly #end: EndRecord | undefined;
  readonly #keyring: Keyring;
  readonly #plain: PlainReader;
  #foreign: Promise<ForeignReader> | undefined;
  #overlapping: ReadonlySet<ZipEntry> = new Set();
  /** Hidden entries too, but only if 7-Zip will be needed, whose listing is matched against them. */
  #all: readonly ZipEntry[] = [];

  constructor(opening: Opening, info: FormatInfo, end: EndRecord | undefined) {
    super(opening, info);
    this.#end = end;
    this.#keyring = new Keyring(opening.source, opening.passwords, async (request, password, signal) =>
      request.entry.isPlain
        ? this.#plain.stream(request, password)
        : (await this.#foreignReader()).serveRepacked([request], signal, password),
    );
    this.#plain = new PlainReader(opening.source, end?.offsetsWrap === true, this.#keyring);
    const count = end?.count ?? 0;
    const isLarge = count > LARGE.entries || (count > FEW_ENTRIES && opening.source.size > LARGE.bytes);
    if (opening.options.readsAll && isLarge) this.#plain.warmUp();
    this.allowEditing('zip', async (...edit) =>
      (await import('./write/zip-editor')).editZip(opening.source, end, ...edit),
    );
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#plain.close();
  }

  protected async list(signal: AbortSignal): Promise<void> {
    const { source } = this.opening;
    const extent = new ZipExtent(source, this.ledger);
    const end = this.#end;
    const all: ZipEntry[] = [];
    const onRecord = (record: ZipRecord): void => {
      extent.add(record);
      this.scanned = all.push(this.#entryOf(record)) / Math.max(all.length, end?.count ?? Infinity);
    };
    if (end && (await readDirectory(source, end, onRecord, signal))) extent.finish(end);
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
    const plain: Request<ZipEntry>[] = [];
    const foreign: Request<ZipEntry>[] = [];
    for (const request of requests) {
      const { entry, sink } = request;
      if (entry.offset + entry.packedSize > this.opening.source.size) sink.fail(failure('truncated'));
      else if (entry.methodCode === METHOD.strongEncryption || entry.methodCode === METHOD.aes)
        sink.fail(failure('unsupported-method', { detail: entry.method }));
      else if (this.#overlapping.has(entry)) sink.fail(failure('overlapping-entries'));
      else (entry.isPlain ? plain : foreign).push(request);
    }
    await this.#keyring.unlockFor(plain.concat(foreign), signal, () =>
      Promise.all([
        this.#plain.serve(plain, signal),
        foreign.length > 0 && this.#serveForeign(foreign, signal),
      ]),
    );
  }

  #foreignReader(): Promise<ForeignReader> {
    return (this.#foreign ??= import('./foreign-reader').then(
      ({ ForeignReader }) => new ForeignReader(this.opening, this.#all, this.#keyring),
    ));
  }

  async #serveForeign(requests: readonly Request<ZipEntry>[], signal: AbortSignal): Promise<void> {
    try {
      await (await this.#foreignReader()).serve(requests, signal);
    } catch (error) {
      for (const { sink } of requests) sink.fail(error);
    }
  }

  #entryOf(record: ZipRecord): ZipEntry {
    const { names } = this.opening;
    const entry = new ZipEntry(this, record);
    const stated = statedName(record);
    if (stated !== undefined) entry.setName(stated);
    else {
      names.maker ??= MAKERS[record.versionMadeBy >> 8];
      names.add(entry, record.fileNameRaw.toString('latin1'));
    }
    this.add(entry);
    return entry;
  }
}

/** The name, if the record says that it is UTF-8 and it is. */
function statedName(record: ZipRecord): string | undefined {
  const field = record.extraFields.length > 0 ? extraField(record, UNICODE_PATH) : undefined;
  // The field holds the CRC of the plain name, which shows whether that was changed since.
  if (
    field &&
    field.length > 5 &&
    field.readUInt32LE(1) === crc32(record.fileNameRaw) &&
    isUtf8(field.subarray(5))
  ) {
    return field.toString('utf8', 5);
  }
  if (!(record.generalPurposeBitFlag & FLAG.utf8)) return undefined;
  const name = record.fileNameRaw.toString();
  return !name.includes('\ufffd') || isUtf8(record.fileNameRaw) ? name : undefined;
}
