// A view's entries as folders, with names that a disk can hold. A folder is sorted out when first entered.
import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';
import { freeName } from '../disk/free-name';
import { fitName, type NameRules } from '../disk/name-rules';

export const LINUX_NAMES: NameRules = { ignoresCase: false, windowsNames: false };

export interface PlacedEntry {
  readonly entry: Entry;
  /** As it was when the view was made. Reading names in another encoding changes the entry's own. */
  readonly path: string;
  /** Where in the path its name in this folder begins. */
  readonly start: number;
}

export class ViewFolder {
  readonly kind = 'folder';
  /** The entry that states it, if one does. */
  stated: Entry | undefined;
  /** All that lies in it, at any depth. */
  readonly #entries: PlacedEntry[];
  readonly #onNotice: (notice: Problem) => void;
  #children: Map<string, Entry | ViewFolder> | undefined;
  readonly #nextNumbers: Map<string, number> = new Map();

  constructor(entries: PlacedEntry[], onNotice: (notice: Problem) => void) {
    this.#entries = entries;
    this.#onNotice = onNotice;
  }

  /** In stored order, which is the cheapest to read them in. */
  get children(): ReadonlyMap<string, Entry | ViewFolder> {
    return (this.#children ??= this.#sortOut());
  }

  /** Every symbolic link below it, with the names that lead there. */
  *links(above: readonly string[] = []): Generator<[Entry, string[]]> {
    if (!this.#entries.some(({ entry }) => entry.type === 'symlink')) return;
    for (const [name, child] of this.children) {
      if (child.kind === 'folder') yield* child.links([...above, name]);
      else if (child.type === 'symlink') yield [child, [...above, name]];
    }
  }

  #sortOut(): Map<string, Entry | ViewFolder> {
    const children = new Map<string, Entry | ViewFolder>();
    const folders = new Map<string, ViewFolder>();
    for (const { entry, path: whole, start } of this.#entries) {
      const slash = whole.indexOf('/', start);
      const path = slash < 0 ? whole : whole.slice(0, slash);
      if (slash < 0 && entry.climbedOut) this.#onNotice({ code: 'kept-inside', path });
      if (slash >= 0 || entry.type === 'directory') {
        let folder = folders.get(path);
        if (!folder) {
          folders.set(path, (folder = new ViewFolder([], this.#onNotice)));
          children.set(this.#freeNameIn(children, path, start, true), folder);
        }
        if (slash < 0) folder.stated = entry;
        else folder.#entries.push({ entry, path: whole, start: slash + 1 });
      } else if (entry.type === 'special') this.#onNotice({ code: 'special-left-out', path });
      else children.set(this.#freeNameIn(children, path, start, false), entry);
    }
    return children;
  }

  #freeNameIn(taken: ReadonlyMap<string, unknown>, path: string, start: number, isFolder: boolean): string {
    const fitted = fitName(path.slice(start), isFolder, LINUX_NAMES);
    if (!taken.has(fitted)) {
      if (fitted !== path.slice(start)) this.#onNotice({ code: 'renamed-to-fit', path, detail: fitted });
      return fitted;
    }
    const number = this.#nextNumbers.get(fitted) ?? 2;
    this.#nextNumbers.set(fitted, number + 1);
    const name = freeName(fitted, isFolder, (candidate) => taken.has(candidate), number);
    this.#onNotice({ code: 'renamed-duplicate', path, detail: name });
    return name;
  }
}
