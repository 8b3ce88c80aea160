import type { EntryFacts } from '../../../shared/entry';
import type { Entry } from '../archive';
import { collect, startsWith } from '../io/chunks';
import { foldersAbove } from './folders';

const APPLE_DOUBLE = '\0\x05\x16\x07';
const APPLE_DOUBLE_HEADER_LENGTH = 26;
const FINDER_VIEW_SETTINGS = '\0\0\0\x01Bud1';
/** As much of a file as `isMacMetadata` looks at. */
export const MAC_SIGNATURE_LENGTH = FINDER_VIEW_SETTINGS.length;

/** One quick test that rules out nearly every name. */
const MAC_NAME_PART = /\._|__MACOSX|\.DS_Store/;

const hasSidecarName = (path: string): boolean => path.includes('._') && /(?:^|\/)\._[^/]*$/.test(path);

export const isInMacFolder = (path: string): boolean =>
  path.includes('__MACOSX') && path.split('/').includes('__MACOSX');

export function mayBeMacMetadata({ path, size }: Pick<EntryFacts, 'path' | 'size'>): boolean {
  if (!MAC_NAME_PART.test(path)) return false;
  return isInMacFolder(path) || (hasSidecarName(path) && (size ?? 0) >= APPLE_DOUBLE_HEADER_LENGTH);
}

export const showsMacOs = (entry: Pick<EntryFacts, 'path' | 'size'>): boolean =>
  MAC_NAME_PART.test(entry.path) && (mayBeMacMetadata(entry) || entry.path.endsWith('.DS_Store'));

/** Judges a file that `mayBeMacMetadata` by its first bytes. */
export function isMacMetadata(path: string, head: Buffer): boolean {
  if (head.length === 0) return hasSidecarName(path);
  return startsWith(head, APPLE_DOUBLE) || startsWith(head, FINDER_VIEW_SETTINGS);
}

/** Finds the entries of one listing that hold nothing but macOS's metadata. */
export class MacMetadataFinder {
  readonly #verdicts: Map<Entry, Promise<boolean>> = new Map();
  /** Most sidecars of one archive are alike, so one is read for all that have its size and checksum. */
  readonly #byContents: Map<string, Promise<boolean>> = new Map();
  readonly #signal: AbortSignal;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  /** Starts to read the entry if its name is that of metadata, and says whether its name is. */
  inspect(entry: Entry): boolean {
    if (!mayBeMacMetadata(entry)) return false;
    const stored = entry.hardLinkTo ?? entry;
    if (entry.type === 'file' && !entry.encrypted && !this.#verdicts.has(entry))
      this.#verdicts.set(entry, this.#verdicts.get(stored) ?? this.#judgeOnce(entry));
    return true;
  }

  /** The entries less the metadata among those inspected, and less the `__MACOSX` folders that hold nothing else. */
  async without<E extends Entry>(entries: readonly E[]): Promise<readonly E[]> {
    const hidden = new Set<Entry>();
    for (const [entry, verdict] of this.#verdicts) if (await verdict) hidden.add(entry);
    const inMacFolders = entries.filter((entry) => isInMacFolder(entry.path) && !hidden.has(entry));
    const filled = foldersAbove(inMacFolders.filter(({ type }) => type !== 'directory'));
    for (const entry of inMacFolders)
      if (entry.type === 'directory' && !filled.has(entry.path)) hidden.add(entry);
    return hidden.size === 0 ? entries : entries.filter((entry) => !hidden.has(entry));
  }

  #judgeOnce(entry: Entry): Promise<boolean> {
    if (!entry.crc32) return this.#judge(entry);
    const key = `${entry.size} ${entry.crc32}`;
    const verdict = this.#byContents.get(key) ?? this.#judge(entry);
    this.#byContents.set(key, verdict);
    return verdict;
  }

  async #judge(entry: Entry): Promise<boolean> {
    try {
      return isMacMetadata(entry.path, await collect(entry.open(this.#signal), MAC_SIGNATURE_LENGTH));
    } catch {
      return false; // It stays listed, and whoever reads it is told what is wrong.
    }
  }
}
