import { startsWith } from '../../../io/chunks';
import { Pacer } from '../../../io/pacer';
import type { Source } from '../../../io/source';
import type { SevenZipItem } from '../item';
import type { Listing } from '../listing';
import { arjHeaders } from './arj';
import { cabHeaders } from './cab';
import { rar4Headers } from './rar4';
import type { HeaderFormat, StoredHeader } from './stored-header';

const FORMATS: Readonly<Record<string, HeaderFormat>> = {
  Arj: arjHeaders,
  Cab: cabHeaders,
  Rar: rar4Headers,
};
const BEYOND_ASCII = /[\x80-\xff]/;

function* headersIn(source: Source, format: HeaderFormat, offset: number): Generator<StoredHeader> {
  const starts = [offset, ...source.volumes.slice(1).map(({ start }) => start)];
  for (const start of starts) {
    if (startsWith(source.read(start, format.signature.length), format.signature))
      yield* format.read(source, start, start === offset);
  }
}

/** The ASCII letters and digits at the start of a name read alike in every code page. */
const stemOf = (name: string): string | undefined => /^[\w.-]*/.exec(name)?.[0];

function describes({ size, facts: { storedName } }: StoredHeader, item: SevenZipItem): boolean {
  return size === item.size && (storedName === undefined || stemOf(storedName) === stemOf(item.name));
}

/**
 * The listed items, with what only their own headers can tell: legacy names as they are stored,
 * which on Windows 7-Zip has already decoded, and the times, modes and links of an ARJ from Unix.
 */
export async function amendItems(
  { fields, items }: Listing,
  source: Source,
): Promise<readonly SevenZipItem[]> {
  const format = FORMATS[fields.get('Type') ?? ''];
  const isNeeded = format === arjHeaders || (format && items.some(({ name }) => BEYOND_ASCII.test(name)));
  if (!format || !isNeeded) return items;

  const amended = [...items];
  const pacer = new Pacer();
  let index = 0;
  for (const header of headersIn(source, format, Number(fields.get('Offset') ?? 0))) {
    const item = items[index];
    if (!item || !describes(header, item)) break;
    amended[index++] = { ...item, ...header.facts };
    if (pacer.isDue()) await pacer.rest();
  }
  return amended;
}
