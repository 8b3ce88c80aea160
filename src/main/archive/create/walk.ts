import { isUtf8 } from 'node:buffer';
import { lstatSync, readdirSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, resolve, sep } from 'node:path';
import { countedNotice } from '../../../shared/problem';
import { type InputFilter, traitsOf } from '../../../shared/writing';
import { failure, ProblemError } from '../errors';
import { freeName } from '../disk/free-name';
import { isInMacFolder } from '../reading/mac-metadata';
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

interface Child {
  readonly file: DiskPath;
  readonly name: string;
}

function childrenOf(folder: DiskPath): Child[] {
  if (typeof folder === 'string') {
    const names = readdirSync(folder).sort();
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    if (!names.some((name) => name.includes('\ufffd'))) {
      return names.map((name) => ({ file: prefix + name, name }));
    }
  }
  return readdirSync(folder, 'buffer').map((name) => {
    const file = Buffer.concat([Buffer.from(folder), Buffer.from(sep), name]);
    return {
      file: isUtf8(file) ? file.toString() : file,
      name: name.toString(isUtf8(name) ? 'utf8' : 'latin1'),
    };
  });
}

/** Lists the files and folders that were chosen, and everything below them. */
class Walk {
  readonly #items: DiskItem[] = [];
  readonly #roots: string[] = [];
  readonly #excluded: string[] = [];
  #isAsOnDisk: boolean = true;
  #clutter: number = 0;
  #ignored: number = 0;
  readonly #options: WalkOptions;
  readonly #job: WriteJob;

  constructor(options: WalkOptions, job: WriteJob) {
    this.#options = options;
    this.#job = job;
  }

  async run(inputs: readonly string[]): Promise<WalkResult> {
    const taken = new Set<string>();
    const chosen = new Map(inputs.map((input) => [this.#locate(input), input]));
    for (const [file, input] of chosen) {
      const rules = this.#options.gitignore ? rulesAround(file) : [];
      const name = basename(resolve(input));
      if (basename(input) === '.' || name === '')
        await this.#visitAll(file, childrenOf(file), '', taken, rules);
      else await this.#visit({ file, name }, '', taken, rules, true);
    }
    this.#job.notices.push(
      ...countedNotice('clutter-left-out', this.#clutter),
      ...countedNotice('ignored-left-out', this.#ignored),
    );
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

  async #visitAll(
    folder: DiskPath,
    children: readonly Child[],
    prefix: string,
    taken: Set<string>,
    around: IgnoreRules,
  ): Promise<void> {
    const rules = this.#options.gitignore ? rulesInside(folder.toString(), around) : around;
    for (const child of children) await this.#visit(child, prefix, taken, rules, false);
  }

  async #visit(
    child: Child,
    prefix: string,
    taken: Set<string>,
    rules: IgnoreRules,
    isChosen: boolean,
  ): Promise<void> {
    await this.#job.yieldOrCancel();
    const { file } = child;
    let children: Child[] | undefined;
    let item: DiskItem | undefined;
    try {
      const stats = lstatSync(file);
      if (isChosen || !this.#leavesOut(child, prefix, stats, rules)) {
        if (stats.isDirectory()) children = childrenOf(file);
        item = this.#describe(file, stats, this.#pathFor(child, stats, prefix, taken));
      }
    } catch (error) {
      this.#job.failures.push(inputProblem(error, file));
    }
    if (!item) return void this.#excluded.push(prefix + child.name);
    this.#items.push(item);
    if (children) await this.#visitAll(file, children, `${item.path}/`, new Set(), rules);
    // A `__MACOSX` folder is kept only for the real files in it.
    const isEmptyMacFolder = children && this.#items.at(-1) === item && isInMacFolder(item.path);
    if (isEmptyMacFolder && !isChosen && !this.#options.keepClutter) {
      this.#items.pop();
      this.#excluded.push(prefix + child.name);
      if (children?.length === 0) this.#clutter++;
    } else if (prefix === '') this.#roots.push(file.toString());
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

/** Each input is stored under its own name. One that ends in `.` stands for what is in that folder. */
export function walk(inputs: readonly string[], options: WalkOptions, job: WriteJob): Promise<WalkResult> {
  return new Walk(options, job).run(inputs);
}
