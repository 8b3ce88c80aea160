import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { countedNotice } from '../../../shared/problem';
import { type InputFilter, traitsOf } from '../../../shared/writing';
import { failure, ProblemError } from '../errors';
import { freeName } from '../disk/free-name';
import { isInMacFolder } from '../reading/mac-metadata';
import { type Child, childrenOf } from './children';
import { isClutter } from './clutter';
import { inputProblem } from './content';
import { type IgnoreRules, isIgnored, rulesAround, rulesInside } from './gitignore';
import type { WriteJob } from './job';
import { realLocation } from './output-names';
import type { DiskItem, DiskPath } from './items';

/** Work folders are never archived: they hold partial results and unencrypted copies. */
const WORK_FOLDER = /^\.valise-\w+-\d+-\w{6}$/;

export interface WalkOptions extends InputFilter {
  /** Real paths of the files that the new archive will replace, which it must not contain. */
  readonly own: readonly string[];
}

export interface WalkResult {
  /** Folders come before what is in them. */
  readonly items: readonly DiskItem[];
  /** The top-level files, and the paths in the archive of what was left out; unset if any is stored under another name. */
  readonly asOnDisk: { readonly roots: readonly string[]; readonly excluded: readonly string[] } | undefined;
}

/** Items that lie side by side in the archive, and how far the walk has come through them. */
interface Level {
  readonly children: readonly Child[];
  next: number;
  readonly prefix: string;
  readonly taken: Set<string>;
  readonly rules: IgnoreRules;
  /** The user named them, so no filter applies. */
  readonly areChosen: boolean;
  /** Called after the last of them. */
  readonly leave: (() => void) | undefined;
}

/**
 * Lists the files and folders that were chosen, and everything below them. Each input is stored under its own
 * name. One that ends in `.` stands for what is in that folder.
 */
export class Walk {
  /** The innermost is last. */
  readonly #levels: Level[];
  readonly #items: DiskItem[] = [];
  /** How many of the items are sure to stay. */
  #settled: number = 0;
  readonly #roots: string[] = [];
  readonly #excluded: string[] = [];
  #isAsOnDisk: boolean = true;
  #clutter: number = 0;
  #ignored: number = 0;
  readonly #options: WalkOptions;
  readonly #job: WriteJob;

  constructor(inputs: readonly string[], options: WalkOptions, job: WriteJob) {
    this.#options = options;
    this.#job = job;
    const taken = new Set<string>();
    const chosen = new Map(inputs.map((input) => [this.#locate(input), input]));
    const levels = [...chosen].map(([file, input]): Level => {
      const around = options.gitignore ? rulesAround(file) : [];
      const name = basename(resolve(input));
      const areChosen = basename(input) !== '.' && name !== '';
      const children = areChosen ? [{ file, name }] : childrenOf(file);
      const rules = areChosen ? around : this.#rulesInside(file, around);
      return { children, next: 0, prefix: '', taken, rules, areChosen, leave: undefined };
    });
    this.#levels = levels.reverse();
  }

  get isOver(): boolean {
    return this.#levels.length === 0;
  }

  /** Undefined if the walk has not come that far. */
  itemAt(index: number): DiskItem | undefined {
    return index < this.#settled ? this.#items[index] : undefined;
  }

  /** Looks at one file or folder, or leaves a folder. */
  step(): void {
    const level = this.#levels.at(-1);
    if (!level) return;
    const child = level.children[level.next++];
    if (child) return this.#visit(child, level);
    this.#levels.pop();
    level.leave?.();
    if (!this.isOver) return;
    this.#job.notices.push(
      ...countedNotice('clutter-left-out', this.#clutter),
      ...countedNotice('ignored-left-out', this.#ignored),
    );
  }

  async finish(): Promise<WalkResult> {
    for (; !this.isOver; this.step()) if (this.#job.mustYield) await this.#job.yieldOrCancel();
    const asOnDisk = this.#isAsOnDisk ? { roots: this.#roots, excluded: this.#excluded } : undefined;
    return { items: this.#items, asOnDisk };
  }

  /** A chosen path that is not there is a mistake in the request, so nothing is written. */
  #locate(input: string): string {
    try {
      const isFollowed = basename(input) === '.' || input.endsWith('/') || input.endsWith(sep);
      const file = isFollowed ? realpathSync.native(input) : realLocation(input);
      lstatSync(file);
      if (this.#options.own.includes(file)) throw failure('output-is-input');
      return file;
    } catch (error) {
      throw new ProblemError(inputProblem(error, input));
    }
  }

  #rulesInside(folder: DiskPath, around: IgnoreRules): IgnoreRules {
    return this.#options.gitignore ? rulesInside(folder.toString(), around) : around;
  }

  #visit(child: Child, level: Level): void {
    const { prefix, taken, rules, areChosen } = level;
    const { file } = child;
    let children: Child[] | undefined;
    let item: DiskItem | undefined;
    try {
      const stats = lstatSync(file);
      if (areChosen || !this.#leavesOut(child, prefix, stats, rules)) {
        if (stats.isDirectory()) children = childrenOf(file);
        item = this.#describe(file, stats, this.#pathFor(child, stats, prefix, taken));
      }
    } catch (error) {
      this.#job.failures.push(inputProblem(error, file));
    }
    if (!item) return void this.#excluded.push(prefix + child.name);
    this.#items.push(item);
    if (children) return this.#enter(item, child, children, level);
    this.#settled = this.#items.length;
    if (prefix === '') this.#roots.push(file.toString());
  }

  #enter(folder: DiskItem, { file, name }: Child, children: readonly Child[], around: Level): void {
    // A `__MACOSX` folder is kept only for the real files in it.
    const needsContents = !around.areChosen && !this.#options.keepClutter && isInMacFolder(folder.path);
    if (!needsContents) this.#settled = this.#items.length;
    const leave = (): void => {
      if (needsContents && this.#items.at(-1) === folder) {
        this.#items.pop();
        this.#excluded.push(around.prefix + name);
        if (children.length === 0) this.#clutter++;
      } else if (around.prefix === '') this.#roots.push(file.toString());
    };
    const [prefix, rules] = [`${folder.path}/`, this.#rulesInside(file, around.rules)];
    this.#levels.push({ children, next: 0, prefix, taken: new Set(), rules, areChosen: false, leave });
  }

  #leavesOut({ file, name }: Child, prefix: string, stats: Stats, rules: IgnoreRules): boolean {
    if (stats.isDirectory() && WORK_FOLDER.test(name)) return true;
    const path = file.toString();
    if (this.#options.own.includes(path)) this.#job.notices.push({ code: 'itself-left-out', path });
    else if (isIgnored(path, stats.isDirectory(), rules)) this.#ignored++;
    else if (!this.#options.keepClutter && isClutter(file, prefix + name, stats)) this.#clutter++;
    else return false;
    return true;
  }

  #pathFor({ file, name }: Child, stats: Stats, prefix: string, taken: Set<string>): string {
    // Names that differ only in how accents are spelled are one name to most readers.
    const isTaken = (other: string): boolean => taken.has(other.normalize());
    const wanted = this.#spelled(name);
    const free = freeName(wanted, stats.isDirectory(), isTaken);
    taken.add(free.normalize());

    const path = file.toString();
    const nameOnDisk = path.slice(path.lastIndexOf(sep) + 1);
    if (free !== wanted) this.#job.notices.push({ code: 'renamed-duplicate', path, detail: prefix + free });
    if (typeof file !== 'string' && name !== nameOnDisk)
      this.#job.notices.push({ code: 'name-not-unicode', path });
    if (free !== nameOnDisk) this.#isAsOnDisk = false;
    return prefix + free;
  }

  #spelled(text: string): string {
    return traitsOf[this.#job.settings.type].composesNames ? text.normalize() : text;
  }

  #describe(file: DiskPath, stats: Stats, path: string): DiskItem | undefined {
    const { mtimeMs: modified, uid, gid, size } = stats;
    const owner = { uid, gid };
    // Windows makes modes up, and they would leave folders closed and files writable by all.
    const mode = process.platform === 'win32' ? undefined : stats.mode & 0o7777;
    if (stats.isFile()) {
      const isShared = stats.nlink > 1 && Number.isSafeInteger(stats.ino);
      const identity = isShared ? `${stats.dev}:${stats.ino}` : undefined;
      return { type: 'file', path, modified, mode, owner, size, content: { kind: 'disk', file }, identity };
    }
    if (stats.isDirectory()) return { type: 'directory', path, modified, mode, owner };
    if (stats.isSymbolicLink()) {
      const target = this.#spelled(readlinkSync(file).replaceAll(sep, '/'));
      return { type: 'symlink', path, modified, mode, owner, target };
    }
    this.#job.notices.push({ code: 'special-left-out', path: file.toString() });
    return undefined;
  }
}

export async function walk(
  inputs: readonly string[],
  options: WalkOptions,
  job: WriteJob,
): Promise<WalkResult> {
  return new Walk(inputs, options, job).finish();
}
