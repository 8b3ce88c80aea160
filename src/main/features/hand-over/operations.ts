import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { ExtractReport } from '../../../shared/extraction';
import type { DraggedItems } from '../../../shared/ipc/hand-over';
import type { Selection } from '../../../shared/ipc/ids';
import { failure } from '../../archive/errors';
import { extractArchive } from '../../archive/extract/extract-archive';
import type { BrowsedArchive } from '../../session-worker/browsed-archive';
import type { Operations } from '../../session-worker/operation';
import type { ResolvedSelection } from '../../session-worker/resolve-nodes';
import { isFolder, nameOf, type Tree } from '../../session-worker/tree';
import { SessionViews } from './session-views';
import { filesIn, versionOf } from './staged-files';

export interface SelectionFacts extends DraggedItems {
  /** The same for the same items, however they were listed, until the archive changes. */
  readonly key: string;
  /** Small enough to extract before it is known to be wanted. */
  readonly isLight: boolean;
  /** Light, and not in a large solid archive, where reaching it could mean decoding much else. */
  readonly isQuick: boolean;
  /** Its archive, or an archive that this is nested in, holds encrypted entries. */
  readonly isEncrypted: boolean;
}

export interface StagedFile {
  readonly version: string;
  /** The entry that a save updates. Unset in a nested archive, and where a renaming leaves it in doubt. */
  readonly entryPath: string | undefined;
}

interface Staged {
  /** Its results are the selected items. */
  readonly report: ExtractReport;
  /** By their paths from the destination. */
  readonly files: ReadonlyMap<string, StagedFile>;
}

const LIGHT_BYTES = 32 * 2 ** 20;
const LIGHT_ITEMS = 500;

function isLight(tree: Tree, nodes: Uint32Array): boolean {
  if (nodes.length > LIGHT_ITEMS) return false;
  const items = Array.from(nodes, (node) => tree.item(node));
  if (items.reduce((sum, { size = Infinity }) => sum + size, 0) > LIGHT_BYTES) return false;
  for (const item of items) {
    if (!isFolder(item)) continue;
    if (items.length + item.files.length + item.folders.length > LIGHT_ITEMS) return false;
    items.push(...[...item.files, ...item.folders].map((node) => tree.item(node)));
  }
  return true;
}

const renamedIn = ({ notices }: ExtractReport): Set<string | undefined> =>
  new Set(notices.filter(({ code }) => code.startsWith('renamed')).map(({ path }) => path));

/**
 * The staged paths of the selected items. A filter's matches come from several folders; if any had to be
 * renamed, the extraction's top-level results are used instead.
 */
function itemsIn(
  destination: string,
  { items, base }: ResolvedSelection,
  report: ExtractReport,
): readonly string[] {
  if (items.every(({ path }) => parentOf(path) === base)) return report.results;
  const paths = new Set(items.map(({ path }) => join(destination, path.slice(base.length))));
  const areAllThere = paths.size === items.length && [...paths].every((path) => existsSync(path));
  return areAllThere && renamedIn(report).size === 0 ? [...paths] : report.results;
}

function entryFinder(
  { entries, base, depth }: ResolvedSelection,
  report: ExtractReport,
): (stagedPath: string) => string | undefined {
  if (depth > 0) return () => undefined;
  if (entries.length === 1) return () => entries[0]?.path;
  const renamed = renamedIn(report);
  const paths = new Set(entries.map(({ path }) => path));
  return (stagedPath) => {
    // A notice names a file by its whole path, and a folder from the base.
    for (let folder = parentOf(stagedPath); folder; folder = parentOf(folder))
      if (renamed.has(folder)) return undefined;
    const path = base ? `${base}/${stagedPath}` : stagedPath;
    return paths.has(path) && !renamed.has(path) ? path : undefined;
  };
}

export const handOverOperations = {
  describeForHandOver({ archives }, selection: Selection): SelectionFacts {
    const { browsed, nodes } = archives.nodesOf(selection);
    const [first] = nodes;
    if (first === undefined) throw failure('invalid-request');
    const item = browsed.tree.item(first);
    let isEncrypted = false;
    for (let around: BrowsedArchive | undefined = browsed; around; around = around.holder?.browsed) {
      isEncrypted ||= archives.summary(around).encrypted;
    }
    const grows = 'listing' in selection && selection.withLaterRows ? selection.listing : '';
    const light = !browsed.isScanning && isLight(browsed.tree, nodes);
    return {
      key: createHash('sha1')
        .update(`${archives.summary(browsed).root} ${grows}`)
        .update(nodes.toSorted())
        .digest('hex'),
      count: nodes.length,
      name: nameOf(item.path) || browsed.name,
      isFolder: isFolder(item),
      isLight: light,
      isQuick: light && (!browsed.archive.info.sequential || browsed.tree.root.size <= LIGHT_BYTES),
      isEncrypted,
    };
  },

  /** Extracts a selection into an empty folder. */
  async stage(
    { archives, signal, onProgress },
    { selection, destination }: { readonly selection: Selection; readonly destination: string },
  ): Promise<Staged> {
    const resolved = await archives.resolve(selection, signal);
    const { archive, entries, base } = resolved;
    const report = await extractArchive(archive, { destination, entries, base, signal, onProgress });
    const entryAt = entryFinder(resolved, report);
    const files = new Map<string, StagedFile>();
    for (const [path, stats] of await filesIn(destination))
      files.set(path, { version: versionOf(stats), entryPath: entryAt(path) });
    return { report: { ...report, results: itemsIn(destination, resolved, report) }, files };
  },

  mountViews: ({ session }, folder: string) => SessionViews.of(session).mount(folder),

  /** The paths of a selection in the mount, or nothing if it has to be staged. */
  async view({ session, archives, signal }, selection: Selection) {
    const resolved = await archives.resolve(selection, signal);
    return SessionViews.of(session).add(resolved, archives.ids.revision, signal);
  },

  /** Resolves with the next failures and notices from other programs' reads of the mount. */
  nextViewReport: ({ session, signal }) => SessionViews.of(session).nextReport(signal),

  untilViewsIdle: ({ session, signal }, timeoutMs: number) =>
    SessionViews.of(session).untilIdle(timeoutMs, signal),
} satisfies Operations;
