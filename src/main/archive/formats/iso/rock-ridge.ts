import { failure } from '../../errors';
import type { Source } from '../../io/source';
import { readExactly } from '../listed/stored';
import { bothOrders, longTime, SECTOR, shortTime } from './record';

/** The limit on continuation areas: enough for any valid name and link target, and it stops a cycle. */
const MOST_AREAS = 64;
const COMPONENT = { continues: 1, current: 2, parent: 4, root: 8 } as const;
const TIME = { created: 1, modified: 2, long: 0x80 } as const;

/** The System Use fields of a record, by their two letters, without their four-byte headers. */
export type Fields = ReadonlyMap<string, readonly Buffer[]>;

/** What Rock Ridge (IEEE P1282) adds to a record. Text is raw. */
export interface RockRidge {
  readonly name: string | undefined;
  /** With the file type's bits. */
  readonly mode: number | undefined;
  readonly links: number;
  readonly modified: number | undefined;
  readonly symlinkTo: string | undefined;
  /** Folders too deep for ISO 9660 are moved away. This is where the one that belongs here starts. */
  readonly movedTo: number | undefined;
  /** This is such a folder, in the place it was moved to. */
  readonly isMoved: boolean;
  readonly compressed: { readonly algorithm: string; readonly size: number } | undefined;
  readonly isSparse: boolean;
}

export function readFields(source: Source, systemUse: Buffer): Fields {
  const fields = new Map<string, Buffer[]>();
  let area = systemUse;
  for (let count = 1; count <= MOST_AREAS; count++) {
    let next: Buffer | undefined;
    for (let at = 0, length = area[2] ?? 0; length >= 4; at += length, length = area[at + 2] ?? 0) {
      const letters = area.toString('latin1', at, at + 2);
      if (letters === 'ST' || !/^[A-Z]{2}$/.test(letters)) break;
      if (at + length > area.length) throw failure('damaged');
      const field = area.subarray(at + 4, at + length);
      if (letters === 'CE') next = field;
      else if (!fields.get(letters)?.push(field)) fields.set(letters, [field]);
    }
    if (!next) return fields;
    const start = bothOrders(next, 0) * SECTOR + bothOrders(next, 8);
    area = readExactly(source, start, Math.min(bothOrders(next, 16), SECTOR));
  }
  throw failure('damaged');
}

function linkTarget(fields: readonly Buffer[]): string {
  let target = '';
  let separator = '';
  for (const field of fields) {
    for (let at = 1; at + 2 <= field.length; at += 2 + field.readUInt8(at + 1)) {
      const flags = field.readUInt8(at);
      const text = field.toString('latin1', at + 2, at + 2 + field.readUInt8(at + 1));
      if (flags & COMPONENT.root) target += '/';
      else target += separator + (flags & COMPONENT.parent ? '..' : flags & COMPONENT.current ? '.' : text);
      separator = flags & (COMPONENT.continues | COMPONENT.root) ? '' : '/';
    }
  }
  return target;
}

function modifiedTime(field: Buffer): number | undefined {
  const flags = field[0] ?? 0;
  if (!(flags & TIME.modified)) return undefined;
  const [parse, length] = flags & TIME.long ? [longTime, 17] : [shortTime, 7];
  return parse(field.subarray(1 + (flags & TIME.created) * length));
}

export function rockRidgeOf(fields: Fields): RockRidge {
  const [posix, times, child, zipped] = ['PX', 'TF', 'CL', 'ZF'].map((letters) => fields.get(letters)?.[0]);
  const link = fields.get('SL');
  return {
    name: fields.get('NM')?.reduce((name, part) => name + part.toString('latin1', 1), ''),
    mode: posix && bothOrders(posix, 0),
    links: posix ? bothOrders(posix, 8) : 1,
    modified: times && modifiedTime(times),
    symlinkTo: link && linkTarget(link),
    movedTo: child && bothOrders(child, 0) * SECTOR,
    isMoved: fields.has('RE'),
    compressed: zipped && { algorithm: zipped.toString('latin1', 0, 2), size: zippedSize(zipped) },
    isSparse: fields.has('SF'),
  };
}

/** The second version of zisofs has a 64-bit size where the first has one in both byte orders. */
function zippedSize(field: Buffer): number {
  const isSecondVersion = field.length >= 12 && field.toString('latin1', 0, 2) !== 'pz';
  return isSecondVersion ? Number(field.readBigUInt64LE(4)) : bothOrders(field, 4);
}
