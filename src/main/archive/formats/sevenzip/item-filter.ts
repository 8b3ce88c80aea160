import { isUtf8 } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SevenZipItem } from './item';

/** What one run of 7-Zip is asked for, and so will send. */
export interface ItemFilter {
  /** In order. A name selects every item that has it, and all below those. */
  readonly expected: readonly SevenZipItem[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

const SEPARATOR = process.platform === 'win32' ? '\\' : '/';

/** Names with empty, `.` or leading parts are matched by 7-Zip in ways of its own. */
const isSelectable = ({ name }: SevenZipItem): boolean =>
  !/(?:^|[/\\])\.{0,2}(?:[/\\]|$)|^[A-Za-z]:|[\r\0]/.test(name);

function isUnder(names: ReadonlySet<string>, { name }: SevenZipItem): boolean {
  for (let end = name.length; end > 0; end = name.lastIndexOf(SEPARATOR, end - 1)) {
    if (names.has(name.slice(0, end))) return true;
  }
  return false;
}

/** Asks for the wanted items by name where that is exact. */
export function selectByName(
  all: readonly SevenZipItem[],
  wanted: readonly SevenZipItem[],
): ItemFilter | undefined {
  if (!wanted.every(isSelectable)) return undefined;
  const names = new Set(wanted.map(({ name }) => name));
  return { expected: all.filter((item) => isUnder(names, item)), include: [...names] };
}

/** Asks for everything but what is known to be bad, and finds the wanted items by position. */
export function selectByPosition(
  all: readonly SevenZipItem[],
  wanted: readonly SevenZipItem[],
  bad: ReadonlyMap<SevenZipItem, unknown>,
): ItemFilter {
  const needed = new Set(wanted.map(({ name }) => name));
  const names = new Set(
    [...bad.keys()].filter((item) => isSelectable(item) && !needed.has(item.name)).map(({ name }) => name),
  );
  return {
    expected: names.size === 0 ? all : all.filter((item) => !isUnder(names, item)),
    exclude: [...names],
  };
}

/** The switches for a filter. List files are written into `folder`. */
export function filterArguments({ include = [], exclude = [] }: ItemFilter, folder: () => string): string[] {
  const switches = (letter: 'i' | 'x', names: readonly string[]): string[] => {
    // A list file cannot hold a line break, and an argument cannot hold bytes that are not UTF-8.
    const asArguments = names
      .filter((name) => name.includes('\n'))
      .map((name) => `-${letter}!${asSevenZipText(name)}`);
    const listed = names.filter((name) => !name.includes('\n'));
    if (listed.length === 0) return asArguments;
    const path = join(folder(), letter);
    writeFileSync(path, listed.map((name) => `"${asSevenZipText(name)}"\n`).join(''), 'utf16le');
    return [...asArguments, `-${letter}@${path}`];
  };
  return ['-ssc', '-scsUTF-16LE', ...switches('i', include), ...switches('x', exclude)];
}

/** 7-Zip holds each byte that is not part of valid UTF-8 as the character U+EF00 plus that byte. */
export function asSevenZipText(raw: string): string {
  return raw.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
    (sequence) => {
      const bytes = Buffer.from(sequence, 'latin1');
      return isUtf8(bytes)
        ? bytes.toString()
        : String.fromCharCode(...Array.from(bytes, (byte) => 0xef00 + byte));
    },
  );
}
