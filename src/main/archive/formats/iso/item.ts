import type { EntryType } from '../../../../shared/entry';
import { failure } from '../../errors';
import type { Source } from '../../io/source';
import { typeOfMode } from '../../reading/base-entry';
import type { ListedItem } from '../listed/item';
import { readStored } from '../listed/stored';
import type { DirectoryRecord, Extent } from './record';
import type { RockRidge } from './rock-ridge';
import { readZisofs } from './zisofs';

/** One name in a folder. */
export interface Child {
  readonly record: DirectoryRecord;
  readonly unix: RockRidge;
  /** More than one for a file of 4 GB or more. */
  readonly extents: readonly Extent[];
}

/** Without a Rock Ridge name it is the plain one, less its version, as in "README.;1". */
export const nameOf = ({ record, unix }: Child): string => unix.name || record.name.replace(/\.?;\d+$/, '');

export function typeOf({ record, unix }: Child): EntryType {
  if (record.isFolder || unix.movedTo !== undefined) return 'directory';
  if (unix.symlinkTo !== undefined) return 'symlink';
  return record.length === 0 && typeOfMode(unix.mode ?? 0) === 'special' ? 'special' : 'file';
}

function methodOf({ record, unix }: Child): string | undefined {
  if (record.isInterleaved) return 'interleaved';
  if (unix.isSparse) return 'sparse';
  return unix.compressed && (unix.compressed.algorithm === 'pz' ? 'zisofs' : 'zisofs2');
}

function* readContents(
  source: Source,
  extents: readonly Extent[],
  method: string | undefined,
): Generator<Buffer> {
  for (const extent of extents) {
    if (method === undefined) yield* readStored(source, extent.start, extent.length);
    else if (method === 'zisofs') yield* readZisofs(source, extent);
    else throw failure('unsupported-method', { detail: method });
  }
}

export function itemOf(source: Source, child: Child, rawName: string): ListedItem {
  const { record, unix, extents } = child;
  const type = typeOf(child);
  const method = methodOf(child);
  const stored = type === 'file' ? extents.reduce((sum, { length }) => sum + length, 0) : 0;
  return {
    rawName,
    maker: 'unix',
    type,
    method,
    size: unix.compressed?.size ?? stored,
    packedSize: stored,
    modified: unix.modified ?? record.modified,
    mode: unix.mode === undefined ? undefined : unix.mode & 0o7777,
    symlinkTo: type === 'symlink' ? unix.symlinkTo : undefined,
    // Equal files may share their bytes without being links, and empty files start anywhere.
    identity: unix.links > 1 && stored > 0 ? `${record.start} ${stored} ${unix.mode}` : undefined,
    read: () => readContents(source, extents, method),
  };
}
