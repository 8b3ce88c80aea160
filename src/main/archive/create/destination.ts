import { chmodSync, linkSync, lstatSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, failure } from '../errors';
import { freeName, taggedName } from '../disk/free-name';
import type { WriteJob } from './job';
import { exists, occupantsOf, realLocation, volumeName } from './output-names';
import { flushToDisk } from '../disk/work-folder';

/** What to do when the archive's name is taken. `rename` keeps both. */
export type TakenChoice = 'replace' | 'rename' | 'fail';

/** A rename would replace a file that appeared a moment ago; a link cannot. */
function moveUnlessTaken(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || exists(to)) throw failure('output-exists', { path: to });
    renameSync(from, to); // This disk has no hard links.
  }
}

/** Where a new archive goes, and which files the user agreed to lose for it. */
export class Destination {
  readonly path: string;
  readonly replaced: readonly string[];
  readonly #isSplit: boolean;

  private constructor(path: string, isSplit: boolean, replaced: readonly string[]) {
    this.path = path;
    this.#isSplit = isSplit;
    this.replaced = replaced;
  }

  static async choose(
    output: string,
    isSplit: boolean,
    onTaken: (path: string) => TakenChoice | Promise<TakenChoice>,
  ): Promise<Destination> {
    if (!exists(dirname(output))) throw failure('not-found', { path: dirname(output) });
    const path = realLocation(output);
    const occupants = occupantsOf(path, isSplit);
    const [first] = occupants;
    const choice = first && (await onTaken(first));
    const hasFolder = occupants.some((occupant) => lstatSync(occupant).isDirectory());
    if (choice === 'fail') throw failure('output-exists', { path: first });
    return new Destination(path, isSplit, choice === 'replace' && !hasFolder ? occupants : []);
  }

  /** Moves a verified archive into place. One that lacks something never gets the name that was asked for. */
  publish(files: readonly string[], job: WriteJob): string[] {
    const isComplete = job.failures.length === 0;
    if (isComplete && this.replaced.length > 0) return this.#replaceWith(files);

    const asked = basename(this.path);
    const wanted = isComplete ? asked : taggedName(asked, false, ' (incomplete)');
    const beside = (name: string): string => join(dirname(this.path), name);
    const isTaken = (name: string): boolean => occupantsOf(beside(name), this.#isSplit).length > 0;
    const name = freeName(wanted, false, isTaken);
    if (!isComplete) job.notices.push({ code: 'incomplete', path: this.path, detail: name });
    else if (name !== asked) job.notices.push({ code: 'renamed-taken', path: this.path, detail: name });
    return this.#moveAll(files, beside(name));
  }

  #replaceWith(files: readonly string[]): string[] {
    files.forEach(flushToDisk);
    const results = this.#moveAll(files, this.path);
    for (const stale of this.replaced) if (!results.includes(stale)) rmSync(stale, { force: true });
    return results;
  }

  #moveAll(files: readonly string[], path: string): string[] {
    return files.map((file, index) => {
      const target = this.#isSplit ? volumeName(path, index) : path;
      const old = this.replaced.includes(target) ? lstatSync(target, { throwIfNoEntry: false }) : undefined;
      if (old?.isFile()) chmodSync(file, old.mode);
      if (old) renameSync(file, target);
      else moveUnlessTaken(file, target);
      return target;
    });
  }
}
