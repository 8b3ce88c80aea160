import { accessSync, chmodSync, chownSync, constants, realpathSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { traitsOf } from '../../../shared/writing';
import type { Archive, Draft, Entry } from '../archive';
import { failure, ProblemError, problemOf, throwIfCancelled } from '../errors';
import { assertRoom } from '../disk/free-space';
import { passOriginMark } from '../disk/origin-mark';
import { removeTree } from '../disk/remove';
import { EarlierVersion } from './earlier-version';
import type { Change } from './change';
import { Planner } from './planner';
import { takeSidecarsAlong } from './sidecars';
import { type Supervision, WriteJob } from '../create/job';
import { unlock } from '../create/unlock';
import { verify } from '../create/verify';
import { flushToDisk, makeWorkFolder } from '../disk/work-folder';

export interface EditOptions extends Supervision {
  /** Protects additions to an archive whose encrypted entries have all been deleted. */
  readonly formerPassword?: string | undefined;
  /** Closes the archive just before the swap, because Windows cannot replace an open file. */
  readonly release: () => Promise<void>;
}

export interface Edited {
  /** The paths that the change made. */
  readonly made: readonly string[];
  readonly notices: readonly Problem[];
  /** The caller must restore or discard it. */
  readonly earlier: EarlierVersion;
}

/** Every entry that stays must be there, unchanged and as protected, and only the added ones besides. */
function mismatch(
  before: readonly Entry[],
  { fates }: Draft,
  after: Archive,
  job: WriteJob,
): Problem | undefined {
  const keyOf = (path: string, { type, size, crc32, encrypted }: Entry): string =>
    type === 'directory' ? `${path}/` : [path, type, size, crc32, encrypted].join('\0');
  const unclaimed = new Map<string, number>();
  let files = 0;
  for (const entry of after.entries ?? []) {
    const key = keyOf(entry.path, entry);
    unclaimed.set(key, (unclaimed.get(key) ?? 0) + 1);
    if (entry.type !== 'directory') files++;
  }
  for (const entry of before) {
    const fate = fates.get(entry);
    if (fate && fate.kind !== 'moved') continue;
    const { path } = fate ?? entry;
    const key = keyOf(path, entry);
    const left = unclaimed.get(key) ?? 0;
    if (left === 0) return { code: 'listing-differs', path };
    if (entry.type === 'directory') continue;
    unclaimed.set(key, left - 1);
    files--;
  }
  return files === job.files ? undefined : { code: 'listing-differs' };
}

async function verifyEdit(output: string, archive: Archive, draft: Draft, job: WriteJob): Promise<void> {
  const before = [...(await archive.scan()), ...archive.hidden];
  const encoding = archive.nameEncoding?.encoding;
  // Old names keep their bytes and new ones are UTF-8, which in a tar only a guess can tell apart.
  const differs = async (after: Archive): Promise<Problem | undefined> => {
    const problem = mismatch(before, draft, after, job);
    if (!problem || encoding === undefined) return problem;
    await after.readNamesAs(undefined);
    return mismatch(before, draft, after, job);
  };
  await verify(output, { code: 'edit-not-verified', open: { encoding, keepMacMetadata: true }, mismatch: differs }, job);
}

function takeOverIdentity(draft: string, path: string, job: WriteJob): void {
  const { uid, gid, mode, nlink } = statSync(path);
  for (const owner of [uid, -1]) {
    try {
      chownSync(draft, owner, gid);
      break;
    } catch {
      // Only root may give a file away, and others may set only a group of their own.
    }
  }
  if (statSync(draft).mode !== mode) chmodSync(draft, mode);
  if (nlink > 1) job.notices.push({ code: 'hard-links-split', path });
}

async function swapIn(
  draft: string,
  path: string,
  job: WriteJob,
  lastSteps: () => Promise<void>,
): Promise<EarlierVersion> {
  await passOriginMark(path, draft);
  flushToDisk(draft);
  takeOverIdentity(draft, path, job);
  const earlier = await EarlierVersion.keep(path, draft);
  try {
    throwIfCancelled(job.signal);
    await lastSteps();
    renameSync(draft, path);
    return earlier;
  } catch (error) {
    await earlier.discard();
    throw error;
  }
}

async function edit(archive: Archive, change: Change, options: EditOptions): Promise<Edited | undefined> {
  const { editor, info } = archive;
  if (!editor) throw failure('read-only-archive');
  archive.assertUnchanged();
  accessSync(info.path, constants.W_OK);
  const entries = await archive.scan({ signal: options.signal });
  if (archive.damage.length > 0) throw failure('edit-damaged');

  // Through a link, it is the real file that changes, and the link stays.
  const path = realpathSync.native(info.path);
  const { type } = editor;
  const job = new WriteJob({ type }, options);
  const draft = editor.newDraft();
  const planner = new Planner(entries, draft, path, job);
  await planner.plan(change);
  if (draft.fates.size + draft.added.length === 0) return undefined;
  takeSidecarsAlong(archive.hidden, draft);

  const password = (await unlock(archive, options.signal)) ?? options.formerPassword;
  if (traitsOf[type].encrypts) job.settings = { type, password, hideNames: info.namesEncrypted };
  const workFolder = await makeWorkFolder(dirname(path));
  try {
    if (change.kind !== 'delete') assertRoom(dirname(path), info.packedSize);
    const output = join(workFolder, `new.${type}`);
    job.totalBytes = job.originalBytes = info.packedSize;
    await draft.write(output, job);
    if (job.failures[0]) throw new ProblemError(job.failures[0]);

    await verifyEdit(output, archive, draft, job);
    const earlier = await swapIn(output, path, job, () => {
      archive.assertUnchanged();
      return options.release();
    });
    return { made: planner.made, notices: job.notices, earlier };
  } finally {
    await removeTree(workFolder);
  }
}

/**
 * Writes the changed archive beside the original, reads it back, and swaps it in. Resolves
 * to `undefined` if there was nothing to change.
 */
export async function editArchive(
  archive: Archive,
  change: Change,
  options: EditOptions,
): Promise<Edited | undefined> {
  try {
    return await edit(archive, change, options);
  } catch (error) {
    throw new ProblemError(problemOf(error, archive.info.path));
  }
}
