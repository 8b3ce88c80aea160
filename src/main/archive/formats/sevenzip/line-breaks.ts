import type { SevenZipItem } from './item';

/** Probes for this many underscores of a name, counted from its start. */
const MAX_UNDERSCORES = 24;
/** What fits on a command line everywhere. */
const MAX_NAMES = 200;

type ListMatching = (switches: readonly string[]) => Promise<readonly SevenZipItem[]>;

const matchKey = (item: SevenZipItem): string =>
  `${item.size} ${item.crc32} ${item.modified} ${item.isFolder} ${item.printedName}`;
const textOf = (raw: string): string => Buffer.from(raw, 'latin1').toString();
/** `w` turns wildcards back on for one pattern. */
const matching = (pattern: string): string => `-iw!${pattern}`;

/**
 * 7-Zip prints a line break in a name as `_`, but matches patterns against the real name. So it is
 * asked which names hold one, and then for each underscore whether that is the place.
 */
export async function restoreLineBreaks(
  items: readonly SevenZipItem[],
  listMatching: ListMatching,
): Promise<void> {
  // Windows can neither pass such a pattern nor hold such a name.
  if (process.platform === 'win32' || !items.some(({ name }) => name.includes('_'))) return;
  const hits = await listMatching(['-irw!*\n*']);
  if (hits.length === 0) return;

  const alike = new Map<string, SevenZipItem[]>(hits.map((hit) => [matchKey(hit), []]));
  for (const item of items) alike.get(matchKey(item))?.push(item);
  const names = [...new Set(hits.map(({ printedName }) => printedName))].slice(0, MAX_NAMES);
  const breaksOf = new Map<string, Set<number>>(hits.map((hit) => [matchKey(hit), new Set()]));

  for (let nth = 0; nth < MAX_UNDERSCORES; nth++) {
    const patterns = names
      .filter((name) => name.split('_').length > nth + 1)
      .map((name) => matching(replaceUnderscores(textOf(name), (index) => (index === nth ? '\n' : '?'))));
    if (patterns.length === 0) break;
    for (const hit of await listMatching(patterns)) breaksOf.get(matchKey(hit))?.add(nth);
  }
  for (const hit of hits) {
    const item = alike.get(matchKey(hit))?.shift();
    const breaks = breaksOf.get(matchKey(hit));
    if (item && breaks)
      item.name = replaceUnderscores(item.printedName, (index) => (breaks.has(index) ? '\n' : '_'));
  }
}

function replaceUnderscores(name: string, replacement: (index: number) => string): string {
  let index = 0;
  return name.replace(/_/g, () => replacement(index++));
}
