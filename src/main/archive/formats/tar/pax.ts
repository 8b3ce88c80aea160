import { failure } from '../../errors';

/** The records of an extended header in order, raw. Keys may repeat, as in old sparse files. */
export type PaxRecords = readonly (readonly [key: string, value: string])[];

/** tar's own `Pax` is no use here: it drops sparse maps and mangles names that are not UTF-8. */
export function parsePax(bytes: Buffer): PaxRecords {
  const text = bytes.toString('latin1');
  const records: [string, string][] = [];
  for (let at = 0; at < text.length && text[at] !== '\0';) {
    const space = text.indexOf(' ', at);
    const end = at + Number(text.slice(at, space));
    const equals = text.indexOf('=', space);
    if (space < 0 || !(equals > space && equals < end) || text[end - 1] !== '\n') throw failure('damaged');
    records.push([text.slice(space + 1, equals), text.slice(equals + 1, end - 1)]);
    at = end;
  }
  return records;
}

/** The last record of a key counts, and an empty one unsets it. */
export function paxValue(records: PaxRecords, key: string): string | undefined {
  if (records.length === 0) return undefined;
  return records.findLast((record) => record[0] === key)?.[1] || undefined;
}

export function toCount(text: string | number | undefined): number {
  const count = Number(text);
  if (!Number.isSafeInteger(count) || count < 0) throw failure('damaged');
  return count;
}
