import type { EntryEdit } from '../../../archive';
import type { DiskItem } from '../../../create/items';
import type { StreamEntry } from '../../stream/entry';

export interface Replacement {
  readonly item: DiskItem;
  /** Set unless it takes the stored name. The member that it replaces may live on under another. */
  readonly name: string | undefined;
}

/** The changes to apply while a tar is copied, keyed by each entry's `offset`. */
export interface MemberChanges {
  readonly dropped: ReadonlySet<number>;
  readonly names: ReadonlyMap<number, string>;
  readonly replacements: ReadonlyMap<number, Replacement>;
  /** For a hard link, the offset of the member whose name it must now state. */
  readonly relinked: ReadonlyMap<number, number>;
}

/** The entry and the copies that it supersedes. One left under the old name would reappear in the listing. */
function withEarlierCopies(entry: StreamEntry): StreamEntry[] {
  const copies: StreamEntry[] = [];
  for (let copy: StreamEntry | undefined = entry; copy; copy = copy.supersedes) copies.push(copy);
  return copies;
}

const nameOf = ({ type }: StreamEntry, path: string): string => (type === 'directory' ? `${path}/` : path);

function hardLinksByOriginal(entries: readonly StreamEntry[]): Map<StreamEntry, StreamEntry[]> {
  const groups = new Map<StreamEntry, StreamEntry[]>();
  for (const link of entries.flatMap(withEarlierCopies).sort((a, b) => a.offset - b.offset)) {
    if (!link.hardLinkTo) continue;
    if (!groups.has(link.hardLinkTo)) groups.set(link.hardLinkTo, []);
    groups.get(link.hardLinkTo)?.push(link);
  }
  return groups;
}

/** With `hasBackslashes`, all names get slashes, since one new slash would stop the others being read as folders. */
export function memberChanges(
  entries: readonly StreamEntry[],
  entryEdits: ReadonlyMap<StreamEntry, EntryEdit>,
  hasBackslashes: boolean,
): MemberChanges {
  const dropped = new Set<number>();
  const names = new Map<number, string>();
  const replacements = new Map<number, Replacement>();
  for (const entry of hasBackslashes ? entries : [])
    for (const { offset } of withEarlierCopies(entry)) names.set(offset, nameOf(entry, entry.path));
  for (const [entry, entryEdit] of entryEdits) {
    if (entryEdit.kind === 'replaced')
      replacements.set(entry.offset, { item: entryEdit.item, name: names.get(entry.offset) });
    for (const { offset } of withEarlierCopies(entry)) {
      if (entryEdit.kind === 'moved') names.set(offset, nameOf(entry, entryEdit.path));
      else dropped.add(offset);
    }
  }

  const relinked = new Map<number, number>();
  for (const [original, links] of hardLinksByOriginal(entries)) {
    if (![original, ...links].some(({ offset }) => dropped.has(offset) || names.has(offset))) continue;
    const survivors = links.filter(({ offset }) => !dropped.has(offset));
    const [firstLink] = survivors;
    // The contents are stored with the original, so if that goes they stay under the first link's name.
    if (firstLink && dropped.delete(original.offset)) {
      names.set(original.offset, names.get(firstLink.offset) ?? firstLink.path);
      for (const { offset } of withEarlierCopies(firstLink))
        if (offset > original.offset) dropped.add(offset);
    }
    for (const { offset } of survivors) relinked.set(offset, original.offset);
  }
  return { dropped, names, replacements, relinked };
}
