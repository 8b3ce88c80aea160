import { chmodSync, chownSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { nameTags } from '../../../shared/text/name-tags';
import { traitsOf } from '../../../shared/writing';
import type { Archive, Draft } from '../archive';
import { type ProgressOptions, WriteJob } from '../create/job';
import { flushName, keepUnplaced } from '../create/place';
import { unlock } from '../create/unlock';
import { flushToDisk } from '../disk/flush';
import { taggedName } from '../disk/free-name';
import { assertRoom } from '../disk/free-space';
import { passOriginMark } from '../disk/origin-mark';
import { renameItem } from '../disk/rename';
import { makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { isProtected } from '../disk/writable';
import { failure, ProblemError, problemOf, throwIfCancelled } from '../errors';
import type { Change } from './change';
import type { History } from './history';
import { Planner } from './planner';
import { takeSidecarsAlong } from './sidecars';
import { verifyEdit } from './verify-edit';

export interface EditOptions extends ProgressOptions {
  /** Protects additions to an archive whose encrypted entries have all been deleted. */
  readonly formerPassword?: string | undefined;
  /** Takes the version that is replaced. */
  readonly history?: History | undefined;
  /** Closes the archive just before the swap, because Windows cannot replace an open file. */
  readonly release: () => Promise<void>;
}

/** Nothing fails after the swap, so `changed` is the only outcome in which the archive is not as it was. */
export type EditReport = { readonly notices: readonly Problem[] } & (
  | { readonly outcome: 'changed'; /** The paths that the change made. */ readonly made: readonly string[] }
  | { readonly outcome: 'nothing-to-do' }
  /** The changed archive is sound but could not take the original's place, so it is `keptAs` another file. */
  | {
      readonly outcome: 'not-swapped';
      readonly made: readonly string[];
      readonly cause: Problem;
      readonly keptAs: string;
    }
);

function copyOwnerAndMode(output: string, path: string, job: WriteJob): void {
  const { uid, gid, mode, nlink } = statSync(path);
  for (const owner of [uid, -1]) {
    try {
      chownSync(output, owner, gid);
      break;
    } catch {
      // Only root may give a file away, and others may set only a group of their own.
    }
  }
  if (statSync(output).mode !== mode) chmodSync(output, mode);
  if (nlink > 1) job.notices.push({ code: 'hard-links-split', path });
}

async function swapIn(
  output: string,
  path: string,
  archive: Archive,
  made: readonly string[],
  job: WriteJob,
  options: EditOptions,
): Promise<EditReport> {
  const { notices } = job;
  notices.push(...(await passOriginMark(path, output)));
  flushToDisk(output);
  copyOwnerAndMode(output, path, job);
  let isReleased = false;
  const release = async (): Promise<void> => {
    throwIfCancelled(job.signal);
    archive.assertUnchanged();
    await options.release();
    isReleased = true;
  };
  try {
    if (options.history) await options.history.advance(path, output, release);
    else await release().then(() => renameItem(output, path));
    return { outcome: 'changed', made, notices };
  } catch (error) {
    if (!isReleased) throw error;
    const wanted = join(dirname(path), taggedName(basename(path), false, nameTags.edited));
    const [keptAs = output] = await keepUnplaced(wanted, { files: [output], isSplit: false });
    notices.push({ code: 'result-kept', path, detail: keptAs });
    return { outcome: 'not-swapped', made, cause: problemOf(error, path), keptAs, notices };
  } finally {
    if (isReleased) flushName(path, notices);
  }
}

function addedBytesOf({ entryEdits, added }: Draft): number {
  const replacements = [...entryEdits.values()].flatMap((entryEdit) =>
    entryEdit.kind === 'replaced' ? entryEdit.item : [],
  );
  return [...added, ...replacements].reduce((sum, item) => sum + (item.type === 'file' ? item.size : 0), 0);
}

async function edit(archive: Archive, change: Change, options: EditOptions): Promise<EditReport> {
  const { info } = archive;
  archive.assertUnchanged();
  if (isProtected(info.path)) throw failure('no-permission');
  const entries = await archive.scan({ signal: options.signal });
  const { editor, notices } = archive;
  if (!editor)
    throw failure(notices.some(({ code }) => code === 'unread-data') ? 'edit-unread' : 'read-only-archive');
  if (archive.damage.length > 0) throw failure('edit-damaged');

  // Through a link, it is the real file that changes, and the link stays.
  const path = realpathSync.native(info.path);
  const { type } = editor;
  const job = new WriteJob(info.path, { type }, options);
  const draft = editor.newDraft();
  const planner = new Planner(entries, draft, path, job);
  await planner.plan(change);
  if (draft.entryEdits.size + draft.added.length === 0)
    return { outcome: 'nothing-to-do', notices: job.notices };
  takeSidecarsAlong(archive.hidden, draft);

  const password = (await unlock(archive, options.signal)) ?? options.formerPassword;
  if (traitsOf[type].encrypts) job.settings = { type, password, hideNames: info.namesEncrypted };
  if ([...draft.entryEdits.values()].every(({ kind }) => kind === 'moved'))
    assertRoom(dirname(path), info.packedSize);
  job.originalBytes = info.packedSize;
  job.totalBytes = info.packedSize + addedBytesOf(draft);
  const workFolder = await makeWorkFolder(dirname(path));
  try {
    const output = join(workFolder, `new.${type}`);
    await draft.write(output, job);
    if (job.failures[0]) throw new ProblemError(job.failures[0]);
    await verifyEdit(output, archive, draft, job);
    return await swapIn(output, path, archive, planner.made, job, options);
  } finally {
    await removeWorkFolder(workFolder);
  }
}

/** Writes the changed archive beside the original, reads it back, and swaps it in. If it rejects, nothing changed. */
export async function editArchive(
  archive: Archive,
  change: Change,
  options: EditOptions,
): Promise<EditReport> {
  try {
    return await edit(archive, change, options);
  } catch (error) {
    throw new ProblemError(problemOf(error, archive.info.path));
  }
}
