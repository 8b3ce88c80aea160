import { accessSync, chmodSync, chownSync, constants, realpathSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { editableType, traitsOf } from '../../../shared/writing';
import type { Archive, Entry } from '../archive';
import { failure, ProblemError, problemOf, throwIfCancelled } from '../errors';
import { assertRoom } from '../disk/free-space';
import { passOriginMark } from '../disk/origin-mark';
import { capabilitiesOf } from '../formats/capabilities';
import { removeTree } from '../disk/remove';
import { isMacMetadataPath } from '../reading/mac-metadata';
import { EarlierVersion } from './earlier-version';
import { type Change, type EditPlan, Planner } from './edit-plan';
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
  plan: EditPlan,
  after: Archive,
  job: WriteJob,
): Problem | undefined {
  const keyOf = (path: string, { type, size, crc32, encrypted }: Entry): string =>
    type === 'directory' ? `${path}/` : [path, type, size, crc32, encrypted].join('\0');
  const unclaimed = new Map<string, number>();
  // macOS's metadata follows its file by itself and may be hidden, so it is only counted.
  let [files, metadata] = [0, 0];
  for (const entry of after.entries ?? []) {
    const key = keyOf(entry.path, entry);
    unclaimed.set(key, (unclaimed.get(key) ?? 0) + 1);
    if (entry.type === 'directory') continue;
    if (isMacMetadataPath(entry.path)) metadata++;
    else files++;
  }
  for (const entry of before) {
    const path = plan.moved.get(entry)?.path ?? entry.path;
    if (plan.removed.has(entry) || isMacMetadataPath(path)) continue;
    const key = keyOf(path, entry);
    const left = unclaimed.get(key) ?? 0;
    if (left === 0) return { code: 'listing-differs', path };
    if (entry.type === 'directory') continue;
    unclaimed.set(key, left - 1);
    files--;
  }
  return files <= job.files && job.files <= files + metadata ? undefined : { code: 'listing-differs' };
}

async function verifyEdit(draft: string, archive: Archive, plan: EditPlan, job: WriteJob): Promise<void> {
  const before = await archive.scan();
  const encoding = archive.nameEncoding?.encoding;
  // Old names keep their bytes and new ones are UTF-8, which in a tar only a guess can tell apart.
  const differs = async (after: Archive): Promise<Problem | undefined> => {
    const problem = mismatch(before, plan, after, job);
    if (!problem || encoding === undefined) return problem;
    await after.readNamesAs(undefined);
    return mismatch(before, plan, after, job);
  };
  await verify(
    draft,
    { code: 'edit-not-verified', open: { encoding, keepMacMetadata: true }, mismatch: differs },
    job,
  );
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

async function startJob(archive: Archive, options: EditOptions): Promise<WriteJob> {
  const type = editableType(archive.info.type, archive.info.volumes.length);
  if (!type) throw failure('read-only-archive');
  archive.assertUnchanged();
  accessSync(archive.info.path, constants.W_OK);
  const password = (await unlock(archive, options.signal)) ?? options.formerPassword;
  if (archive.damage.length > 0) throw failure('edit-damaged');
  const protection = traitsOf[type].encrypts ? { password, hideNames: archive.info.namesEncrypted } : {};
  return new WriteJob({ type, ...protection }, options);
}

async function edit(
  archive: Archive,
  change: Change,
  job: WriteJob,
  release: EditOptions['release'],
): Promise<Edited | undefined> {
  // Through a link, it is the real file that changes, and the link stays.
  const path = realpathSync.native(archive.info.path);
  const workFolder = await makeWorkFolder(dirname(path));
  try {
    const planner = new Planner(await archive.scan(), [path], job);
    const plan = await planner.plan(change);
    if (!plan) return undefined;

    if (plan.removed.size === 0) assertRoom(dirname(path), archive.info.packedSize);
    const draft = join(workFolder, `new.${job.settings.type}`);
    job.totalBytes = archive.info.packedSize + plan.added.totalBytes;
    const rewrite = await capabilitiesOf[job.settings.type].editor();
    await rewrite(archive, plan, draft, job);
    if (job.failures[0]) throw new ProblemError(job.failures[0]);

    await verifyEdit(draft, archive, plan, job);
    const earlier = await swapIn(draft, path, job, () => {
      archive.assertUnchanged();
      return release();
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
    return await edit(archive, change, await startJob(archive, options), options.release);
  } catch (error) {
    throw new ProblemError(problemOf(error, archive.info.path));
  }
}
