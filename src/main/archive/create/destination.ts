import { lstatSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { nameTags } from '../../../shared/text/name-tags';
import { flushToDisk } from '../disk/flush';
import { taggedName } from '../disk/free-name';
import { failure, problemOf } from '../errors';
import type { WriteJob } from './job';
import { filesToReplace } from './files-to-replace';
import { exists, realLocation } from './output-names';
import { type FinishedArchive, flushName, namesAt, placeBeside, placeInstead, keepUnplaced } from './place';

/** What to do when the archive's name is taken. `rename` keeps both. */
export type TakenChoice = 'replace' | 'rename' | 'fail';

/** Is given every file that `replace` would remove. */
export type TakenHandler = (files: readonly [string, ...string[]]) => TakenChoice | Promise<TakenChoice>;

export interface Published {
  readonly results: readonly string[];
  readonly replaced: number;
}

const isFolder = (path: string): boolean => lstatSync(path).isDirectory();

/** Where a new archive goes, and which files the user agreed to lose for it. */
export class Destination {
  readonly path: string;
  readonly replaced: readonly string[];

  private constructor(path: string, replaced: readonly string[]) {
    this.path = path;
    this.replaced = replaced;
  }

  static async choose(output: string, onTaken: TakenHandler, job: WriteJob): Promise<Destination> {
    if (!exists(dirname(output))) throw failure('not-found', { path: dirname(output) });
    const path = realLocation(output);
    const existing = await filesToReplace(path, job.settings, job.signal);
    const [first, ...others] = existing;
    const choice = first && (await onTaken([first, ...others]));
    if (choice === 'fail') throw failure('output-exists', { path: first });
    return new Destination(path, choice === 'replace' && !existing.some(isFolder) ? existing : []);
  }

  /** Moves a verified archive into place. If that fails, so does the job, but the archive is kept. */
  async publish(finished: FinishedArchive, job: WriteJob): Promise<Published> {
    finished.files.forEach(flushToDisk);
    // An archive that lacks something never gets the name that was asked for.
    const incomplete = join(dirname(this.path), taggedName(basename(this.path), false, nameTags.incomplete));
    const wanted = job.failures.length === 0 ? this.path : incomplete;
    try {
      return await this.#place(wanted, finished, job);
    } catch (error) {
      job.failures.push(problemOf(error, this.path));
      const results = await keepUnplaced(wanted, finished);
      job.notices.push({ code: 'result-kept', path: this.path, detail: results[0] });
      return { results, replaced: 0 };
    } finally {
      flushName(this.path, job.notices);
    }
  }

  async #place(wanted: string, finished: FinishedArchive, { notices }: WriteJob): Promise<Published> {
    const { path } = this;
    // Checked again, as the files may have changed since the user agreed. A folder is never replaced.
    const replaced = this.replaced.filter((file) => exists(file) && !isFolder(file));
    const isComplete = wanted === path;
    const results = namesAt(path, finished);
    const hitsOtherFile = results.some((result) => exists(result) && !replaced.includes(result));
    if (isComplete && replaced.length > 0 && !hitsOtherFile) {
      await placeInstead(replaced, path, finished, notices);
      return { results, replaced: replaced.length };
    }

    const placed = await placeBeside(wanted, finished);
    if (placed !== path)
      notices.push({ code: isComplete ? 'renamed-taken' : 'incomplete', path, detail: basename(placed) });
    return { results: namesAt(placed, finished), replaced: 0 };
  }
}
