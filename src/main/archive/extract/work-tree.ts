import { mkdirSync } from 'node:fs';
import { sep } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { ExtractTarget } from '../../../shared/extraction';
import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';
import { makeFolderDirectly } from '../disk/direct-calls';
import { freeName, taggedName } from '../disk/free-name';
import { fitName, nameKey, type NameRules } from '../disk/name-rules';

export interface WorkTreeFolder {
  readonly kind: 'folder';
  readonly parent: WorkTreeFolder | undefined;
  /** Its name on disk. */
  readonly name: string;
  /** Its path in the work folder. */
  readonly path: string;
  /** Subfolders by their names in the archive. */
  readonly folders: Map<string, WorkTreeFolder>;
  /** Who holds each name, by `nameKey`. */
  readonly holders: Map<string, Entry | WorkTreeFolder>;
  /** Its own entry, unless it is only implied by the paths below it. */
  entry?: Entry;
  /** How many names had to be numbered, so that a flood of duplicates is not searched from 2 each time. */
  numbered?: Map<string, number>;
}

export interface NameInFolder {
  readonly folder: WorkTreeFolder;
  readonly name: string;
}

export const workPath = ({ folder, name }: NameInFolder): string => folder.path + sep + name;

export function namesFromRoot(folder: WorkTreeFolder): string[] {
  return folder.parent ? [...namesFromRoot(folder.parent), folder.name] : [];
}

const newFolder = (parent: WorkTreeFolder | undefined, name: string, path: string): WorkTreeFolder => ({
  kind: 'folder',
  parent,
  name,
  path,
  folders: new Map(),
  holders: new Map(),
});

/**
 * Gives every entry a name of its own in a fresh, private folder. No link exists there until all
 * files are written, so nothing can be written through one.
 */
export class WorkTree {
  readonly root: WorkTreeFolder;
  readonly rules: NameRules;
  readonly #target: ExtractTarget;
  readonly #notices: Problem[];
  readonly #renamed: Map<Entry, NameInFolder> = new Map();
  /** Folders by their paths in the archive. */
  readonly #byPath: Map<string, WorkTreeFolder> = new Map();
  #recent: { readonly path: string; readonly folder: WorkTreeFolder };

  constructor(path: string, rules: NameRules, target: ExtractTarget, notices: Problem[]) {
    mkdirSync(path);
    this.root = newFolder(undefined, '', path);
    this.rules = rules;
    this.#target = target;
    this.#notices = notices;
    this.#recent = { path: '', folder: this.root };
  }

  /** The entry's path below the folder that the extraction starts from. */
  relativePath({ path, type }: Entry): string {
    const { layout, base = '' } = this.#target;
    if (layout === 'flat') return type === 'directory' ? '' : path.slice(path.lastIndexOf('/') + 1);
    return base !== '' && `${path}/`.startsWith(`${base}/`) ? path.slice(base.length + 1) : path;
  }

  /** The folder that has this name on disk. */
  subfolder(parent: WorkTreeFolder, name: string): WorkTreeFolder | undefined {
    const holder = parent.holders.get(nameKey(name, this.rules));
    return holder?.kind === 'folder' ? holder : undefined;
  }

  /** The folder for a path in the archive, made if it is new. */
  folderAt(path: string): WorkTreeFolder {
    if (path === this.#recent.path) return this.#recent.folder;
    const folder = this.#byPath.get(path) ?? this.#findFolder(path);
    this.#recent = { path, folder };
    return folder;
  }

  /** Reserves a name for a file or link, with `tag` before its extension. */
  claim(entry: Entry, tag: string = ''): NameInFolder {
    const wanted = this.#wantedLocation(entry);
    const tagged = tag === '' ? wanted : { ...wanted, name: taggedName(wanted.name, false, tag) };
    const location = { folder: wanted.folder, name: this.#settleName(tagged, false, entry.path) };
    location.folder.holders.set(nameKey(location.name, this.rules), entry);
    if (location.name !== wanted.name) this.#renamed.set(entry, location);
    return location;
  }

  /** Gives the name of an earlier copy to the entry that supersedes it. */
  passNameOn(location: NameInFolder, entry: Entry): void {
    location.folder.holders.set(nameKey(location.name, this.rules), entry);
    this.#renamed.set(entry, location);
  }

  /** Frees the name of something that is not, or no longer, on disk. */
  release({ folder, name }: NameInFolder): void {
    const released = this.subfolder(folder, name);
    folder.holders.delete(nameKey(name, this.rules));
    if (!released) return;
    for (const [key, child] of folder.folders) if (child === released) folder.folders.delete(key);
    this.#byPath.clear();
    this.#recent = { path: '', folder: this.root };
  }

  /** The name that the entry holds, if it was claimed and still is its own. */
  locationOf(entry: Entry): NameInFolder | undefined {
    const path = this.relativePath(entry).split('/');
    const name = path.pop() ?? '';
    const folder = path.reduce<WorkTreeFolder | undefined>(
      (parent, part) => parent?.folders.get(part),
      this.root,
    );
    const location = this.#renamed.get(entry) ?? (folder && { folder, name });
    return location?.folder.holders.get(nameKey(location.name, this.rules)) === entry ? location : undefined;
  }

  #wantedLocation(entry: Entry): NameInFolder {
    const path = this.relativePath(entry) || entry.path.slice(entry.path.lastIndexOf('/') + 1);
    const slash = path.lastIndexOf('/');
    return { folder: this.folderAt(slash < 0 ? '' : path.slice(0, slash)), name: path.slice(slash + 1) };
  }

  #findFolder(path: string): WorkTreeFolder {
    if (path === '') return this.root;
    const parent = this.folderAt(parentOf(path));
    const name = path.slice(path.lastIndexOf('/') + 1);
    const folder = parent.folders.get(name) ?? this.#makeFolder(parent, name, path);
    this.#byPath.set(path, folder);
    return folder;
  }

  #makeFolder(parent: WorkTreeFolder, wanted: string, archivePath: string): WorkTreeFolder {
    const name = this.#settleName({ folder: parent, name: wanted }, true, archivePath);
    const folder = newFolder(parent, name, workPath({ folder: parent, name }));
    if (!makeFolderDirectly(folder.path)) mkdirSync(folder.path);
    parent.folders.set(wanted, folder);
    parent.holders.set(nameKey(name, this.rules), folder);
    return folder;
  }

  #settleName({ folder, name: wanted }: NameInFolder, isFolder: boolean, path: string): string {
    const isTaken = (name: string): boolean => folder.holders.has(nameKey(name, this.rules));
    const fitted = fitName(wanted, isFolder, this.rules);
    if (!isTaken(fitted)) {
      if (fitted !== wanted) this.#notices.push({ code: 'renamed-to-fit', path, detail: fitted });
      return fitted;
    }
    const number = (folder.numbered ??= new Map<string, number>()).get(fitted) ?? 2;
    folder.numbered.set(fitted, number + 1);
    const name = freeName(fitted, isFolder, isTaken, number);
    this.#notices.push({ code: 'renamed-duplicate', path, detail: name });
    return name;
  }
}
