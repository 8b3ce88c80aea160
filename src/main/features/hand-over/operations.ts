import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { ExtractReport } from '../../../shared/extraction';
import type { Selection } from '../../../shared/ipc/ids';
import { failure } from '../../archive/errors';
import { extractArchive } from '../../archive/extract/extract-archive';
import type { BrowsedArchive } from '../../session-worker/browsed-archive';
import type { Operations } from '../../session-worker/operation';
import { isFolder, nameOf, type Tree } from '../../session-worker/tree';

export interface SelectionFacts {
  /** The same for the same items, however they were listed, until the archive changes. */
  readonly key: string;
  readonly count: number;
  /** The first item's name, and its path unless it is in a nested archive. */
  readonly name: string;
  readonly outerPath: string | undefined;
  /** So little work that it may be done on the chance of being wanted. */
  readonly isLight: boolean;
  /** Its archive, or one around that, holds encrypted entries. */
  readonly isEncrypted: boolean;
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

export const handOverOperations = {
  describeForStaging({ archives }, selection: Selection): SelectionFacts {
    const { browsed, nodes } = archives.nodesOf(selection);
    const [first] = nodes;
    if (first === undefined) throw failure('invalid-request');
    const { path } = browsed.tree.item(first);
    let isEncrypted = false;
    for (let around: BrowsedArchive | undefined = browsed; around; around = around.holder?.browsed) {
      isEncrypted ||= archives.summary(around).encrypted;
    }
    return {
      key: createHash('sha1').update(archives.summary(browsed).root).update(nodes.toSorted()).digest('hex'),
      count: nodes.length,
      name: nameOf(path) || browsed.name,
      outerPath: browsed.depth === 0 ? path : undefined,
      isLight: !browsed.isScanning && isLight(browsed.tree, nodes),
      isEncrypted,
    };
  },

  /** Extracts a selection into an empty folder. The report's results are the selected items. */
  async stage(
    { archives, signal, onProgress },
    { selection, destination }: { readonly selection: Selection; readonly destination: string },
  ): Promise<ExtractReport> {
    const { archive, entries, items, base } = await archives.resolve(selection, signal);
    const report = await extractArchive(archive, { destination, entries, base, signal, onProgress });
    if (items.every(({ path }) => parentOf(path) === base)) return report;
    // A filter's matches come from several folders. Where one had to be renamed, those folders stand in.
    const paths = new Set(items.map(({ path }) => join(destination, path.slice(base.length))));
    const areAllThere = paths.size === items.length && [...paths].every((path) => existsSync(path));
    const wasRenamed = report.notices.some(({ code }) => code.startsWith('renamed'));
    return areAllThere && !wasRenamed ? { ...report, results: [...paths] } : report;
  },
} satisfies Operations;
