import type { Entry } from '../../../archive';
import type { EditPlan } from '../../../edit/edit-plan';

/** What becomes of the members that an edit touches. Members are known by their `order`. */
export interface Fates {
  readonly dropped: ReadonlySet<number>;
  readonly names: ReadonlyMap<number, string>;
  /** The member whose name a hard link must now state. */
  readonly relinked: ReadonlyMap<number, number>;
}

/** An earlier copy left behind under the old name would come back to life. */
function withEarlierCopies(entry: Entry): Entry[] {
  const copies: Entry[] = [];
  for (let copy: Entry | undefined = entry; copy; copy = copy.supersedes) copies.push(copy);
  return copies;
}

function hardLinksByOriginal(entries: readonly Entry[]): Map<Entry, Entry[]> {
  const groups = new Map<Entry, Entry[]>();
  for (const link of entries.flatMap(withEarlierCopies).sort((a, b) => a.index - b.index)) {
    if (!link.hardLinkTo) continue;
    if (!groups.has(link.hardLinkTo)) groups.set(link.hardLinkTo, []);
    groups.get(link.hardLinkTo)?.push(link);
  }
  return groups;
}

export function fatesOf(entries: readonly Entry[], { removed, moved }: EditPlan): Fates {
  const dropped = new Set([...removed].flatMap(withEarlierCopies).map(({ index }) => index));
  const names = new Map<number, string>();
  for (const [entry, { path }] of moved) {
    for (const { index } of withEarlierCopies(entry))
      names.set(index, entry.type === 'directory' ? `${path}/` : path);
  }

  const relinked = new Map<number, number>();
  for (const [original, links] of hardLinksByOriginal(entries)) {
    if (![original, ...links].some(({ index }) => dropped.has(index) || names.has(index))) continue;
    const survivors = links.filter(({ index }) => !dropped.has(index));
    const [heir] = survivors;
    // The contents are stored with the original, so if that goes they stay under the first link's name.
    if (heir && dropped.delete(original.index)) {
      names.set(original.index, names.get(heir.index) ?? heir.path);
      for (const { index } of withEarlierCopies(heir)) if (index > original.index) dropped.add(index);
    }
    for (const { index } of survivors) relinked.set(index, original.index);
  }
  return { dropped, names, relinked };
}
