import { basename, dirname, join, win32 } from 'node:path';
import { startsWith } from '../io/chunks';
import { peekAt } from '../io/source';
import { filesIn, singleVolume, type VolumeSet } from './by-name';

const FLAG = { hasPrevious: 1, hasNext: 2, hasReserve: 4 } as const;
const FIXED_HEADER_LENGTH = 36;
/** The most that a header can hold: a reserved area, and the names of two cabinets and their disks. */
const LONGEST_HEADER = FIXED_HEADER_LENGTH + 4 + 60_000 + 4 * 256;

interface Cabinet {
  readonly path: string;
  readonly setId: number;
  readonly number: number;
  /** File names, as the header states them. */
  readonly previous: string | undefined;
  readonly next: string | undefined;
}

function readCabinet(path: string): Cabinet | undefined {
  const head = peekAt(path, (source) => source.read(0, LONGEST_HEADER));
  if (head.length < FIXED_HEADER_LENGTH + 4 || !startsWith(head, 'MSCF\0\0\0\0')) return undefined;
  const flags = head.readUInt16LE(30);
  const reserved = flags & FLAG.hasReserve ? 4 + head.readUInt16LE(FIXED_HEADER_LENGTH) : 0;
  const texts = head.toString('utf8', FIXED_HEADER_LENGTH + reserved).split('\0', 4);
  const takeName = (flag: number): string | undefined =>
    flags & flag ? win32.basename(texts.splice(0, 2)[0] ?? '') : undefined;
  const [previous, next] = [takeName(FLAG.hasPrevious), takeName(FLAG.hasNext)];
  return { path, setId: head.readUInt16LE(32), number: head.readUInt16LE(34), previous, next };
}

/** The cabinets that follow `start` in one direction, as far as they are there. */
function follow(start: Cabinet, side: 'previous' | 'next', siblings: readonly string[]): Cabinet[] {
  const chain: Cabinet[] = [];
  for (let current: Cabinet | undefined = start; current;) {
    const stated: string | undefined = current[side]?.toLowerCase();
    const number: number = current.number + (side === 'next' ? 1 : -1);
    current = siblings
      .filter((name) => name.toLowerCase() === stated)
      .map((name) => readCabinet(join(dirname(start.path), name)))
      .find((other) => other?.setId === start.setId && other.number === number);
    if (current) chain.push(current);
  }
  return chain;
}

/** Cabinets name each other in their headers, in whatever letter case they had on Windows. */
export function findCabinets(path: string): VolumeSet {
  const own = readCabinet(path);
  if (!own || (own.previous ?? own.next) === undefined) return singleVolume(path);
  const siblings = filesIn(dirname(path));
  const chain = [...follow(own, 'previous', siblings).reverse(), own, ...follow(own, 'next', siblings)];
  const [first = own, last = own] = [chain[0], chain.at(-1)];
  const parts = chain.map((cabinet) => cabinet.path);
  const aliases = parts.map((part, at) => chain[at - 1]?.next ?? chain[at + 1]?.previous ?? basename(part));
  const missing = first.previous ?? last.next;
  return {
    kind: 'cabinet',
    wholeName: basename(first.path),
    first: first.path,
    parts,
    gap: missing ? { name: missing, after: first.previous ? 0 : parts.length } : undefined,
    next: undefined,
    aliases: parts.every((part, at) => basename(part) === aliases[at]) ? undefined : aliases,
  };
}
