import type { Entry } from '../../../archive';
import type { EditPlan } from '../../../write/edit-plan';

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
  for (const link of entries.flatMap(withEarlierCopies).sort((a, b) => a.order - b.order)) {
    if (!link.hardLinkTo) continue;
    if (!groups.has(link.hardLinkTo)) groups.set(link.hardLinkTo, []);
    groups.get(link.hardLinkTo)?.push(link);
  }
  return groups;
}

export function fatesOf(entries: readonly Entry[], { removed, moved }: EditPlan): Fates {
  const dropped = new Set([...removed].flatMap(withEarlierCopies).map(({ order }) => order));
  const names = new Map<number, string>();
  for (const [entry, { path }] of moved) {
    for (const { order } of withEarlierCopies(entry))
      names.set(order, entry.type === 'directory' ? `${path}/` : path);
  }

  const relinked = new Map<number, number>();
  for (const [original, links] of hardLinksByOriginal(entries)) {
    if (![original, ...links].some(({ order }) => dropped.has(order) || names.has(order))) continue;
    const survivors = links.filter(({ order }) => !dropped.has(order));
    const [heir] = survivors;
    // The contents are stored with the original, so if that goes they stay under the first link's name.
    if (heir && dropped.delete(original.order)) {
      names.set(original.order, names.get(heir.order) ?? heir.path);
      for (const { order } of withEarlierCopies(heir)) if (order > original.order) dropped.add(order);
    }
    for (const { order } of survivors) relinked.set(order, original.order);
  }
  return { dropped, names, relinked };
}
