import type { EntryType } from '../../../../shared/entry';
import { BaseEntry, type EntryOwner } from '../../reading/base-entry';
import type { ListedItem } from './item';

export class ListedEntry extends BaseEntry<ListedEntry> {
  readonly item: ListedItem;
  protected readonly storedType: EntryType;
  readonly size: number;
  readonly packedSize: number | undefined;
  readonly modified: number | undefined;
  readonly mode: number | undefined;
  readonly method: string | undefined;
  readonly crc32: undefined;
  readonly encrypted: boolean = false;
  readonly #original: ListedEntry | undefined;

  constructor(owner: EntryOwner<ListedEntry>, item: ListedItem, original: ListedEntry | undefined) {
    super(owner);
    this.item = item;
    this.storedType = item.type;
    this.size = item.symlinkTo?.length ?? (item.type === 'file' ? item.size : 0);
    this.packedSize = item.packedSize;
    this.modified = item.modified;
    this.mode = item.mode;
    this.method = item.method;
    this.#original = original;
  }

  override get hardLinkTo(): ListedEntry | undefined {
    return this.#original;
  }

  protected get self(): this {
    return this;
  }

  protected override get inlineContents(): Buffer | undefined {
    return this.item.symlinkTo === undefined ? undefined : Buffer.from(this.item.symlinkTo, 'latin1');
  }

  override setName(name: string): void {
    super.setName(this.item.toPath?.(name) ?? name);
  }
}
