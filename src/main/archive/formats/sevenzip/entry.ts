import type { EntryType } from '../../../../shared/entry';
import { BaseEntry, typeOfMode, type EntryOwner } from '../../reading/base-entry';
import type { SevenZipItem } from './item';

/** An entry of any format that 7-Zip reads for us. */
export class SevenZipEntry extends BaseEntry<SevenZipEntry> {
  readonly item: SevenZipItem;
  readonly #original: SevenZipEntry | undefined;
  readonly #backslashSeparates: boolean;

  constructor(
    owner: EntryOwner<SevenZipEntry>,
    item: SevenZipItem,
    original: SevenZipEntry | undefined,
    backslashSeparates: boolean,
  ) {
    super(owner);
    this.item = item;
    this.#original = original;
    this.#backslashSeparates = backslashSeparates;
  }

  protected get storedType(): EntryType {
    const { symlinkTo, isFolder, mode = 0, size } = this.item;
    if (symlinkTo !== undefined) return 'symlink';
    const type = isFolder ? 'directory' : typeOfMode(mode);
    return type === 'special' && size ? 'file' : type;
  }

  get size(): number | undefined {
    return this.item.isFolder ? 0 : (this.#original ?? this.item).size;
  }

  get packedSize(): number | undefined {
    return this.item.packedSize;
  }

  get modified(): number | undefined {
    return this.item.modified;
  }

  get mode(): number | undefined {
    const { mode = 0 } = this.item;
    return mode & 0o777 ? mode & 0o7777 : undefined;
  }

  get method(): string | undefined {
    return this.item.method;
  }

  get crc32(): number | undefined {
    return this.type === 'file' ? (this.#original ?? this.item).crc32 : undefined;
  }

  get encrypted(): boolean {
    return this.item.encrypted;
  }

  override get hardLinkTo(): SevenZipEntry | undefined {
    return this.#original;
  }

  protected get self(): this {
    return this;
  }

  protected override get inlineContents(): Buffer | undefined {
    const { symlinkTo } = this.item;
    return symlinkTo === undefined ? undefined : Buffer.from(symlinkTo, 'latin1');
  }

  override setName(name: string): void {
    super.setName(this.#backslashSeparates ? name.replaceAll('\\', '/') : name);
  }
}
