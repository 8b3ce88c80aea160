import { failure } from '../../errors';
import type { Opening } from '../../reading/base-archive';
import type { Request } from '../../reading/sink';
import { Decoder } from '../sevenzip/decoder';
import type { SevenZipItem } from '../sevenzip/item';
import { listItems } from '../sevenzip/listing';
import type { ZipEntry } from './entry';

interface View {
  readonly decoder: Decoder;
  readonly itemOf: (entry: ZipEntry) => SevenZipItem | undefined;
}

/** Has 7-Zip decode the entries that are encrypted or use another method than deflate. */
export class ForeignReader {
  readonly #opening: Opening;
  readonly #entries: readonly ZipEntry[];
  #view: View | undefined;

  constructor(opening: Opening, entries: readonly ZipEntry[]) {
    this.#opening = opening;
    this.#entries = entries;
  }

  async serve(requests: readonly Request<ZipEntry>[], signal: AbortSignal): Promise<void> {
    const { decoder, itemOf } = (this.#view ??= await this.#list(signal));
    const found: Request<SevenZipItem>[] = [];
    for (const { entry, sink } of requests) {
      const item = itemOf(entry);
      if (item) found.push({ entry: item, sink });
      else sink.fail(failure('damaged'));
    }
    await decoder.serve(found, signal);
  }

  async #list(signal: AbortSignal): Promise<View> {
    const { volumes, passwords: keyring, source } = this.#opening;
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
    return { decoder: new Decoder(target, items, keyring), itemOf };
  }
}
