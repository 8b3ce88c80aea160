import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { makeOwnedFolder, sweepOwnedFolders } from '../../disk/owned-folder';
import { removeTree } from '../../disk/remove';
import { failure, throwIfCancelled } from '../../errors';
import type { OpenContext } from '../../reading/base-archive';
import type { Request } from '../../reading/sink';
import { scratchRoot } from '../../runtime';
import { Decoder } from '../sevenzip/decoder';
import type { SevenZipItem } from '../sevenzip/item';
import { listItems } from '../sevenzip/listing';
import type { ZipPasswords } from './ciphers/zip-passwords';
import type { ZipEntry } from './entry';
import { PackedData } from './packed-data';
import { RepackedZip } from './repack';

const REPACK_FOLDER = 'repack';
/** Entries are repacked in groups of about this size, so that little disk space is needed. */
const REPACK_BYTES = 128 * 1024 * 1024;

/** No method needs this much to say that a file is empty, even with encryption. */
const LONGEST_EMPTY = 128;

type ZipRequest = Request<ZipEntry>;

interface SevenZipListing {
  readonly decoder: Decoder;
  readonly itemOf: (entry: ZipEntry) => SevenZipItem | undefined;
}

/** Has 7-Zip decompress the entries that use another method than deflate. */
export class SevenZipReader {
  readonly #context: OpenContext;
  readonly #entries: readonly ZipEntry[];
  readonly #zipPasswords: ZipPasswords;
  #listing: SevenZipListing | undefined;

  constructor(context: OpenContext, entries: readonly ZipEntry[], zipPasswords: ZipPasswords) {
    this.#context = context;
    this.#entries = entries;
    this.#zipPasswords = zipPasswords;
  }

  /** 7-Zip reads an entry where it lies, unless it is encrypted or 7-Zip does not find it, as behind some stubs. */
  async serve(requests: readonly ZipRequest[], signal: AbortSignal): Promise<void> {
    const mayBeInPlace = requests.some(({ entry }) => !entry.encrypted);
    const listing = mayBeInPlace ? (this.#listing ??= await this.#list(signal)) : undefined;
    const inPlace: Request<SevenZipItem>[] = [];
    const groups: ZipRequest[][] = [];
    let bytes = Infinity;
    for (const request of requests) {
      const { entry, sink } = request;
      const item = entry.encrypted ? undefined : listing?.itemOf(entry);
      // 7-Zip decodes no more than the stated size, so it would give an empty file.
      if (entry.size === 0 && entry.packedSize > LONGEST_EMPTY) sink.fail(failure('wrong-size'));
      else if (item) inPlace.push({ entry: item, sink });
      else if ((bytes += entry.packedSize) <= REPACK_BYTES) groups.at(-1)?.push(request);
      else {
        groups.push([request]);
        bytes = entry.packedSize;
      }
    }
    const serveGroups = async (): Promise<void> => {
      for (const group of groups) await this.serveRepacked(group, signal);
    };
    await Promise.all([listing?.decoder.serve(inPlace, signal), serveGroups()]);
  }

  /** Without a `password`, each entry's own is found. */
  async serveRepacked(
    requests: readonly ZipRequest[],
    signal: AbortSignal,
    password?: Buffer,
  ): Promise<void> {
    const folder = makeOwnedFolder(scratchRoot(), REPACK_FOLDER);
    try {
      const target = { path: join(folder, 'entries.zip'), type: 'zip' };
      const newPassword = randomUUID();
      const added = await this.#repack(new RepackedZip(target.path, newPassword), requests, signal, password);
      const found: Request<SevenZipItem>[] = [];
      const items = (await listItems(target, undefined, signal)).items.map((listed) => {
        const request = added.get(listed.name);
        const item = { ...listed, crc32: request?.entry.crc32 };
        if (request) found.push({ entry: item, sink: request.sink });
        return item;
      });
      if (found.length < added.size) throw failure('decoder-failed');
      await new Decoder({ target, items, isSolid: false, passwords: newPassword }).serve(found, signal);
    } finally {
      await Promise.all([removeTree(folder), sweepOwnedFolders(scratchRoot(), REPACK_FOLDER)]);
    }
  }

  /** Resolves to the requests that were added, by their names there. The others have been failed. */
  async #repack(
    zip: RepackedZip,
    requests: readonly ZipRequest[],
    signal: AbortSignal,
    password: Buffer | undefined,
  ): Promise<Map<string, ZipRequest>> {
    const added = new Map<string, ZipRequest>();
    try {
      for (const request of requests) {
        const { entry, sink } = request;
        throwIfCancelled(signal);
        try {
          if (sink.closed) throw failure('cancelled');
          const own = entry.cipher && (password ?? (await this.#zipPasswords.passwordOf(entry, signal)));
          await zip.add(entry, new PackedData(this.#context.source, entry, own), signal);
          added.set(String(entry.index), request);
        } catch (error) {
          sink.fail(error);
        }
      }
      zip.writeDirectory();
      return added;
    } finally {
      zip.close();
    }
  }

  async #list(signal: AbortSignal): Promise<SevenZipListing> {
    const { volumes, passwords, source } = this.#context;
    // For a file cut into numbered pieces, 7-Zip must join them before it sees a zip.
    const isCutUp = source.volumes.length > 1 && /\.\d+$/.test(volumes.first);
    const target = { path: volumes.first, type: isCutUp ? 'zip.split' : 'zip' };
    const { items } = await listItems(target, undefined, signal);

    // 7-Zip reads names its own way, so entries are matched by where they lie. Its offsets may leave a stub out.
    const offsetOf = ({ volume, offset }: SevenZipItem): number =>
      (source.volumes[volume]?.start ?? 0) + offset;
    const byOffset = new Map(items.map((item) => [offsetOf(item), item]));
    const lowest = (offsets: number[]): number => offsets.reduce((a, b) => Math.min(a, b), Infinity);
    const shift = lowest(this.#entries.map(({ offset }) => offset)) - lowest([...byOffset.keys()]);
    const itemOf = (entry: ZipEntry): SevenZipItem | undefined =>
      [byOffset.get(entry.offset - shift), byOffset.get(entry.offset)].find(
        (item) =>
          item?.size === entry.size &&
          item.packedSize === entry.packedSize &&
          (item.crc32 ?? 0) === (entry.crc32 ?? 0),
      );
    return { decoder: new Decoder({ target, items, isSolid: false, passwords }), itemOf };
  }
}
