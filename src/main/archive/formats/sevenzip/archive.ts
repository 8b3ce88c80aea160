import { isUtf8 } from 'node:buffer';
import { countedNotice } from '../../../../shared/problem';
import type { Archive } from '../../archive';
import { failure, ProblemError } from '../../errors';
import { startsWith } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { BaseArchive, type FormatInfo, type OpenContext } from '../../reading/base-archive';
import { isPlainAscii } from '../../reading/paths';
import type { Request } from '../../reading/sink';
import type { FileType } from '../format';
import { Decoder } from './decoder';
import { SevenZipEntry } from './entry';
import { accountForLayers } from './extent';
import { amendItems } from './headers/amend';
import { isArjVolume } from './headers/arj';
import { RAR4_SIGNATURE } from './headers/rar4';
import type { SevenZipItem, Target } from './item';
import { listItems, type Listing } from './listing';
import { hidesDamageInTail } from './rar-tail';
import { Run } from './run';
import { lostItsImages } from './wim-images';

const HEAD_START_BYTES = 1024 * 1024;
/** 7-Zip also takes these apart, but nobody who opens one by mistake wants its sections. */
const NOT_ARCHIVES = [
  'PE',
  'ELF',
  'MachO',
  'Mub',
  'TE',
  'COFF',
  'FLV',
  'SWF',
  'SWFc',
  'IHex',
  'Base64',
  'Hash',
  'Split',
];
/** Found in the middle of a file, these are for Valise's own readers to judge. */
const STREAMS = ['gzip', 'bzip2', 'xz', 'zstd', 'lzma', 'lzma86', 'Z', 'tar', 'Cpio', 'Lzh'];
/** Their names are in a code page, with backslashes between folders. */
const FROM_DOS = ['Cab', 'Lzh', 'Arj'];
/** 7-Zip decodes their names itself, wherever they state an encoding. */
const UNICODE = ['7z', 'Rar', 'Rar5', 'wim', 'Udf', 'Xar'];

function isArchiveType(type: string | undefined, { path }: Target): type is string {
  const isDocument = type === 'Compound' && !/\.ms[ipm]$/i.test(path);
  return type !== undefined && !NOT_ARCHIVES.includes(type) && !isDocument;
}

/** Whether the file is a self-extractor, installer or disk image of some other kind than zip. */
export async function isOtherThanZip({ volumes, options }: OpenContext): Promise<boolean> {
  const target = { path: volumes.first, type: undefined };
  const { fields, askedForPassword } = await listItems(target, undefined, options.signal);
  const type = fields.get('Type');
  return askedForPassword || (type !== 'zip' && isArchiveType(type, target));
}

/** With `labels`, the file has no known signature: 7-Zip searches it, and they name what it finds. */
export async function openWithSevenZip(
  context: OpenContext,
  format: FileType,
  labels?: readonly FileType[],
): Promise<Archive | undefined> {
  const isRar4 = startsWith(context.source.read(0, RAR4_SIGNATURE.length), RAR4_SIGNATURE);
  const hasLocalTimes = isRar4 || format.id === 'cab' || format.id === 'arj';
  const target: Target = {
    path: context.volumes.first,
    type: undefined,
    hasLocalTimes,
    packedSize: context.source.size,
  };
  // Listing takes one core; the others can decode meanwhile.
  const isWorthIt = context.options.readsAll && !labels && context.source.size > HEAD_START_BYTES;
  const headStart = isWorthIt ? new Run(target, undefined, undefined) : undefined;
  try {
    return await openListed(context, format, labels, target, headStart);
  } catch (error) {
    await headStart?.close();
    throw error;
  }
}

async function openListed(
  context: OpenContext,
  format: FileType,
  labels: readonly FileType[] | undefined,
  target: Target,
  headStart: Run | undefined,
): Promise<Archive | undefined> {
  const { signal } = context.options;
  let listing = await listItems(target, undefined, signal);
  const namesEncrypted = listing.askedForPassword;
  if (namesEncrypted) {
    await context.passwords.unlock(async (password) => {
      listing = await listItems(target, password, signal);
      return listing.problem?.code !== 'wrong-password';
    });
  }

  const found = listing.fields.get('Type');
  if (!isArchiveType(found, target)) {
    if (labels) return undefined;
    const { next } = context.volumes;
    throw next
      ? failure('missing-volume', { detail: next })
      : new ProblemError(listing.problem ?? { code: 'damaged' });
  }
  if (labels && STREAMS.includes(found) && Number(listing.fields.get('Offset')) > 0) return undefined;
  if (lostItsImages(listing.fields, context.source)) throw failure('bad-header');
  listing = { ...listing, items: await amendItems(listing, context.source) };
  const inner = labels ? labels.find(({ id }) => id === found.toLowerCase().replace(/5$/, '')) : format;
  const comment =
    listing.comment && (await context.names.decodeText(Buffer.from(listing.comment, 'latin1'))).trimEnd();
  const info = { type: format.id, label: inner?.label ?? found, sequential: true, namesEncrypted, comment };
  const decoder = new Decoder({
    target,
    items: listing.items,
    isSolid: found === 'Cab' || listing.fields.get('Solid') === '+',
    passwords: context.passwords.password ?? context.passwords,
    headStart,
  });
  return new SevenZipArchive(context, info, listing, decoder);
}

class SevenZipArchive extends BaseArchive<SevenZipEntry> {
  readonly #listing: Listing;
  readonly #decoder: Decoder;

  constructor(context: OpenContext, info: FormatInfo, listing: Listing, decoder: Decoder) {
    super(context, info);
    this.#listing = listing;
    this.#decoder = decoder;
    if (info.type === '7z') {
      this.allowEditing('7z', async (...edit) =>
        (await import('./write/seven-zip-editor')).editSevenZip(this.info, ...edit),
      );
    }
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#decoder.close();
  }

  protected async list(): Promise<void> {
    const { names } = this.context;
    const { fields, layers, items, problem } = this.#listing;
    const type = fields.get('Type') ?? '';
    const isFromDos = FROM_DOS.includes(type);
    const backslashSeparates = isFromDos || type === 'Rar' || process.platform === 'win32';
    const hasLinks = items.some(({ hardLinkTo }) => hardLinkTo !== undefined);
    const byName = new Map<string, SevenZipEntry>();
    const pacer = new Pacer();
    accountForLayers(this.context.source, this.ledger, layers);
    this.#countLeftOut(items.filter(({ isAuxiliary }) => isAuxiliary));
    if (type === 'Arj' && isArjVolume(this.context.source, Number(fields.get('Offset') ?? 0)))
      this.noteDamage({ code: 'arj-volumes' });
    else if (problem) this.noteDamage(problem);
    else if (hidesDamageInTail(fields, this.context.source)) this.noteDamage({ code: 'bad-header' });
    names.maker = /unix/i.test(items[0]?.host ?? '')
      ? 'unix'
      : isFromDos || type === 'Rar'
        ? 'windows'
        : undefined;

    for (const item of items) {
      if (item.isAuxiliary) continue;
      const original = item.hardLinkTo === undefined ? undefined : byName.get(item.hardLinkTo);
      const name = item.storedName ?? item.name;
      if (item.hardLinkTo !== undefined && !original) {
        const detail = Buffer.from(item.hardLinkTo, 'latin1').toString();
        this.noteDamage({
          code: 'link-target-missing',
          path: Buffer.from(name, 'latin1').toString(),
          detail,
        });
        continue;
      }
      const entry = new SevenZipEntry(this, item, original?.hardLinkTo ?? original, backslashSeparates);
      this.#name(entry, item, type);
      if (hasLinks) byName.set(name, entry);
      this.add(entry);
      if (pacer.isDue()) await pacer.rest();
    }
  }

  #countLeftOut(auxiliary: readonly SevenZipItem[]): void {
    const deletions = auxiliary.filter(({ marksDeletion }) => marksDeletion).length;
    this.notices.push(
      ...countedNotice('streams-left-out', auxiliary.length - deletions),
      ...countedNotice('deletions-left-out', deletions),
    );
  }

  #name(entry: SevenZipEntry, { name, storedName }: SevenZipItem, type: string): void {
    const { names } = this.context;
    if (isPlainAscii(storedName ?? name)) return entry.setName(storedName ?? name);
    const bytes = Buffer.from(storedName ?? name, 'latin1');
    if (isUtf8(bytes) && UNICODE.includes(type)) entry.setName(bytes.toString());
    // 7-Zip turns every backslash byte into a slash, even the second byte of a Japanese character.
    else if (isUtf8(bytes) || !FROM_DOS.includes(type)) names.add(entry, storedName ?? name);
    else names.add(entry, storedName ?? name.replaceAll('/', '\\'));
  }

  protected serve(requests: readonly Request<SevenZipEntry>[], signal: AbortSignal): Promise<void> {
    return this.#decoder.serve(
      requests.map(({ entry, sink }) => ({ entry: entry.item, sink })),
      signal,
    );
  }
}
