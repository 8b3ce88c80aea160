import { inflateSync } from 'node:zlib';
import type { EntryType } from '../../../../shared/entry';
import type { Archive } from '../../archive';
import { failure } from '../../errors';
import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import { LIMITS } from '../../limits';
import type { OpenContext } from '../../reading/base-archive';
import type { ByteLedger } from '../../reading/byte-ledger';
import type { Findings } from '../../reading/findings';
import type { FileType } from '../format';
import { ListedArchive } from '../listed/archive';
import type { ListedItem } from '../listed/item';
import { readExactly } from '../listed/stored';
import { readData, type Data } from './contents';
import { child, parseXml, type Element } from './xml';

const LARGEST_TABLE = 256 * 1024 * 1024;
const TICKET_MARK_LENGTH = 16;
const TYPES: ReadonlyMap<string, EntryType> = new Map([
  ['file', 'file'],
  ['hardlink', 'file'],
  ['directory', 'directory'],
  ['symlink', 'symlink'],
]);

/** A name or link target, a character for each byte. */
const rawTextOf = (element: Element | undefined): string =>
  Buffer.from(element?.text ?? '', element?.attributes.enctype === 'base64' ? 'base64' : 'utf8').toString(
    'latin1',
  );

/** The `file` elements below the table of contents, by path. */
function filesIn(table: Element): (readonly [path: string, file: Element])[] {
  const files: [string, Element][] = [];
  const visit = (parent: Element, prefix: string, depth: number): void => {
    for (const file of parent.children.filter(({ tag }) => tag === 'file')) {
      const path = prefix + rawTextOf(child(file, 'name'));
      files.push([path, file]);
      if (depth <= LIMITS.pathDepth) visit(file, `${path}/`, depth + 1);
    }
  };
  visit(table, '', 1);
  return files;
}

function dataOf(element: Element, heap: number): Data {
  const number = (tag: string): number => {
    const text = child(element, tag)?.text.trim() ?? '';
    if (!/^\d{1,15}$/.test(text)) throw failure('damaged');
    return Number(text);
  };
  const checksum = child(element, 'extracted-checksum');
  const algorithm = checksum?.attributes.style?.toLowerCase() ?? '';
  return {
    start: heap + number('offset'),
    packedSize: number('length'),
    size: number('size'),
    method: /^application\/x-(\w+)$/.exec(child(element, 'encoding')?.attributes.style ?? '')?.[1],
    checksum: checksum && { algorithm, hex: checksum.text.trim().toLowerCase() },
  };
}

/** Files, their extended attributes, and the table's checksum and signatures all state their place in the heap. */
function accountForHeap(source: Source, table: Element, heap: number, ledger: ByteLedger): void {
  const pending = [table];
  let heapEnd = heap;
  for (let element = pending.pop(); element; element = pending.pop()) {
    for (const inner of element.children) pending.push(inner);
    const start = heap + Number(child(element, 'offset')?.text);
    const end = start + Number((child(element, 'length') ?? child(element, 'size'))?.text);
    if (!Number.isFinite(end)) continue;
    ledger.account(start, end);
    heapEnd = Math.max(heapEnd, end);
  }
  // libarchive counts the table's checksum twice, and writes as many stale bytes after the heap.
  const staleEnd = heapEnd + Number(child(child(table, 'checksum'), 'size')?.text);
  if (staleEnd <= source.size) ledger.account(heapEnd, staleEnd);
}

/** A notarised package ends with Apple's ticket between two marks. The second states its length. */
function accountForTicket(source: Source, ledger: ByteLedger): void {
  const mark = source.read(source.size - TICKET_MARK_LENGTH, TICKET_MARK_LENGTH);
  if (startsWith(mark, 't8lr'))
    ledger.account(source.size - mark.readUInt32LE(8) - 2 * TICKET_MARK_LENGTH, source.size);
}

function* readItems(source: Source, table: Element, heap: number, findings: Findings): Generator<ListedItem> {
  findings.ledger.account(0, heap);
  accountForHeap(source, table, heap, findings.ledger);
  accountForTicket(source, findings.ledger);
  const files = filesIn(table);
  const byId = new Map(files.map(([, file]) => [file.attributes.id, file]));
  for (const [rawName, file] of files) {
    const kind = child(file, 'type');
    const link = kind?.text === 'hardlink' ? kind.attributes.link : undefined;
    const original = link === undefined || link === 'original' ? file : byId.get(link);
    if (!original) throw failure('damaged');
    const element = child(original, 'data');
    const data = element && dataOf(element, heap);
    if (data && data.start + data.packedSize > source.size) findings.noteDamage({ code: 'truncated' });
    const type = TYPES.get(kind?.text ?? 'file') ?? 'special';
    const modified = Date.parse(child(file, 'mtime')?.text.replace(/Z?$/, 'Z') ?? '');
    yield {
      rawName,
      maker: 'unix',
      type,
      size: data?.size ?? 0,
      packedSize: data?.packedSize,
      method: data?.method,
      mode: parseInt(child(file, 'mode')?.text ?? '', 8) & 0o7777 || undefined,
      modified: Number.isNaN(modified) ? undefined : modified,
      symlinkTo: type === 'symlink' ? rawTextOf(child(file, 'link')) : undefined,
      identity: link && original.attributes.id,
      read: (signal) => (data?.size ? readData(source, data, signal) : []),
    };
  }
}

/** A xar, as macOS packages are: a header, a table of contents in compressed XML, and a heap of bytes. */
export function openXar(context: OpenContext, format: FileType): Archive {
  const { source } = context;
  const header = readExactly(source, 0, 28);
  const [start, length] = [header.readUInt16BE(4), Number(header.readBigUInt64BE(8))];
  if (Math.max(length, Number(header.readBigUInt64BE(16))) > LARGEST_TABLE) throw failure('damaged');
  const xml = inflateSync(readExactly(source, start, length), { maxOutputLength: LARGEST_TABLE });
  const table = child(child(parseXml(xml.toString()), 'xar'), 'toc');
  if (!table) throw failure('damaged');
  return new ListedArchive(context, format, (findings) => readItems(source, table, start + length, findings));
}
