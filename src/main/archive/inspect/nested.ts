import { open } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { NameEncoding } from '../../../shared/entry';
import { MAX_NESTING } from '../../../shared/inspection';
import type { Problem } from '../../../shared/problem';
import type { Archive, ArchiveInfo, Entry, OpenOptions, ScanOptions } from '../archive';
import { failure, ProblemError, problemOf } from '../errors';
import { fitName } from '../disk/name-rules';
import { passOriginMark } from '../disk/origin-mark';
import { makeOwnedFolder, sweepOwnedFolders } from '../disk/owned-folder';
import { removeTree, removeTreeSync } from '../disk/remove';
import { openArchive } from '../open';
import { scratchRoot } from '../runtime';
import { findVolumes } from '../volumes/by-name';

const FOLDER_PREFIX = 'nested';

export interface NestedOptions extends OpenOptions {
  /** The most that may be copied to disk. */
  readonly maxBytes?: number;
}

type Contents = Pick<Entry, 'path' | 'size' | 'open'>;

const liveFolders = new Set<string>();
let tidying: Promise<void> | undefined;

/** A copy may hold decrypted data, so it must not outlast a process that ends early, as under `| head`. */
function startTidying(): Promise<void> {
  process.once('exit', () => liveFolders.forEach(removeTreeSync));
  return sweepOwnedFolders(scratchRoot(), FOLDER_PREFIX);
}

async function makeFolder(): Promise<string> {
  await (tidying ??= startTidying());
  const folder = makeOwnedFolder(scratchRoot(), FOLDER_PREFIX);
  liveFolders.add(folder);
  return folder;
}

async function removeFolder(folder: string): Promise<void> {
  await removeTree(folder);
  liveFolders.delete(folder);
}

/** An archive that is read from a private copy, which goes when it is closed. */
class NestedArchive implements Archive {
  readonly editor: undefined = undefined;
  readonly #copy: Archive;
  readonly #folder: string;

  constructor(copy: Archive, folder: string) {
    this.#copy = copy;
    this.#folder = folder;
  }

  get info(): ArchiveInfo {
    return this.#copy.info;
  }

  get damage(): readonly Problem[] {
    return this.#copy.damage;
  }

  get notices(): readonly Problem[] {
    return this.#copy.notices;
  }

  get consumedVolumes(): readonly string[] {
    return this.#copy.consumedVolumes;
  }

  get nameEncoding(): NameEncoding | undefined {
    return this.#copy.nameEncoding;
  }

  get password(): string | undefined {
    return this.#copy.password;
  }

  get entries(): readonly Entry[] | undefined {
    return this.#copy.entries;
  }

  get hidden(): readonly Entry[] {
    return this.#copy.hidden;
  }

  get scanned(): number {
    return this.#copy.scanned;
  }

  scan(options?: ScanOptions): Promise<readonly Entry[]> {
    return this.#copy.scan(options);
  }

  readNamesAs(encoding: string | undefined): Promise<void> {
    return this.#copy.readNamesAs(encoding);
  }

  assertUnchanged(): void {
    this.#copy.assertUnchanged();
  }

  async close(): Promise<void> {
    await this.#copy.close();
    await removeFolder(this.#folder);
  }
}

/** The entries that make up the volume set which `path` belongs to, in order; none for most archives. */
export function volumeEntries(outer: Archive, path: string): Entry[] {
  const name = posix.basename(path);
  const folder = path.slice(0, -name.length);
  const stem = folder + name.split('.', 1).join();
  const siblings = new Map<string, Entry>();
  for (const entry of outer.entries ?? []) {
    if (entry.type === 'file' && entry.path.startsWith(stem))
      siblings.set(entry.path.slice(folder.length), entry);
  }
  if (siblings.size < 2) return [];
  const { parts } = findVolumes(name, [...siblings.keys()]);
  return parts.length < 2 ? [] : parts.flatMap((part) => siblings.get(part) ?? []);
}

/** The name is kept, as it is what names the contents of a lone compressed file and ties volumes together. */
function copyPath(folder: string, { path }: Contents): string {
  const rules = { ignoresCase: false, windowsNames: process.platform === 'win32' };
  return join(folder, fitName(posix.basename(path), false, rules));
}

async function copyOut(parts: readonly Contents[], folder: string, options: NestedOptions): Promise<void> {
  const { maxBytes = Infinity, signal } = options;
  const refuseOver = (bytes: number): void => {
    if (bytes > maxBytes) throw failure('nested-too-large', { detail: String(maxBytes) });
  };
  refuseOver(parts.reduce((sum, { size = 0 }) => sum + size, 0));
  let copied = 0;
  for (const part of parts) {
    const file = await open(copyPath(folder, part), 'wx', 0o600);
    try {
      for await (const chunk of part.open(signal)) {
        refuseOver((copied += chunk.length));
        await file.appendFile(chunk);
      }
    } finally {
      await file.close();
    }
  }
}

/** Opens an entry of `outer` as an archive. `depth` is 1 for an archive inside a file on disk. */
export async function openNested(
  outer: Archive,
  entry: Contents,
  depth: number,
  options: NestedOptions = {},
): Promise<Archive> {
  if (depth > MAX_NESTING)
    throw failure('nested-too-deep', { path: entry.path, detail: String(MAX_NESTING) });
  const folder = await makeFolder();
  try {
    const others = volumeEntries(outer, entry.path).filter(({ path }) => path !== entry.path);
    await copyOut([entry, ...others], folder, options);
    await passOriginMark(outer.info.path, folder);
    return new NestedArchive(await openArchive(copyPath(folder, entry), options), folder);
  } catch (error) {
    await removeFolder(folder);
    throw new ProblemError({ ...problemOf(error), path: entry.path });
  }
}
